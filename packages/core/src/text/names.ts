import type { WantedField } from '../request/wanted.ts'

/** One reader of a name. */
export interface Claim {
  readonly name: string
  readonly slot: number
  /** It wants one value, so plain text can go straight into the slot. */
  readonly scalar: boolean
  /** It is an object whose members stand among its siblings, so the name is part of its value. */
  readonly spread: boolean
  /** Another reader of the same name. */
  readonly next: Claim | undefined
}

type Claimant = Pick<WantedField, 'name' | 'slot' | 'shape' | 'members' | 'options' | 'takes'>

/** Whether an object's members stand among its siblings: a whole query, or OpenAPI's exploded form. */
export function isSpread({ shape, options, takes }: Pick<Claimant, 'shape' | 'options' | 'takes'>): boolean {
  const exploded =
    options.style === 'form' ? options.explode !== false : options.style === undefined && options.explode === true
  return takes === 'whole' || (exploded && (shape === 'object' || shape === 'record'))
}

/** The names that one level of a schema reads, laid out at start-up for matching without a copy. */
export class Names {
  readonly claims: Claim[] = []
  /** Names that contain `.` or `[`, which would otherwise be read as nesting. Longest first. */
  readonly compound: Claim[] = []
  /** Slots that take every pair. */
  readonly all: number[] = []
  /** Slots that take the pairs that nobody claims. */
  readonly rest: number[] = []
  /** One past the last slot. A node's `members` lists the unknown names there. */
  readonly size: number
  /** Whether unknown names are listed. */
  readonly strict: boolean
  private readonly byLength: (Claim[] | undefined)[] = []

  constructor(fields: readonly Claimant[], strict: boolean) {
    for (const field of fields) {
      const { name, slot, shape, members, takes } = field
      if (!isSpread(field)) this.claim(name, slot, shape === 'scalar', false)
      else if (shape === 'object') for (const member of new Set(members)) this.claim(member, slot, false, true)
      else (takes ? this.all : this.rest).push(slot)
    }
    this.compound = this.claims.filter(({ name }) => /[.[]/.test(name)).sort((a, b) => b.name.length - a.name.length)
    this.size = Math.max(-1, ...fields.map(({ slot }) => slot)) + 1
    this.strict = strict && this.all.length + this.rest.length === 0
  }

  private claim(name: string, slot: number, scalar: boolean, spread: boolean): void {
    const next = this.find(name, 0, name.length)
    if (next) this.claims.splice(this.claims.indexOf(next), 1)
    this.claims.push({ name, slot, scalar, spread, next })
    this.byLength[name.length] = this.claims.filter((claim) => claim.name.length === name.length)
  }

  /** The readers of the name at `text[start..end)`. */
  find(text: string, start: number, end: number): Claim | undefined {
    const length = end - start
    const candidates = length < this.byLength.length ? this.byLength[length] : undefined
    if (candidates === undefined) return undefined
    for (let index = 0; index < candidates.length; index++) {
      const claim = candidates[index] as Claim
      const { name } = claim
      // From the end, where names such as `line1` and `line2` differ.
      let at = length - 1
      while (at >= 0 && name.charCodeAt(at) === text.charCodeAt(start + at)) at--
      if (at < 0) return claim
    }
    return undefined
  }
}
