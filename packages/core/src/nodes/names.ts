import { KINDS } from '../model/kinds.ts'
import type { WantedField } from '../model/wanted.ts'

/** One reader of a name. */
export interface WantedName {
  readonly name: string
  /** The name's UTF-16 units, which are quicker to compare. */
  readonly codes: readonly number[]
  readonly slot: number
  /** What it wants. `'other'` is anything but a single value, a plain object, or a plain list of either. */
  readonly kind: 'scalar' | 'scalars' | 'object' | 'objects' | 'other'
  /** The names of the object's members, or of those of the list's objects. */
  readonly inner: () => Names
  /** It is an object whose members stand among its siblings, so the name is part of its value. */
  readonly spread: boolean
  /** Another reader of the same name. */
  readonly next: WantedName | undefined
}

/** Whether an object's members stand among its siblings: a whole query, or OpenAPI's exploded form. */
export function isSpread({ shape, options, takes }: Pick<WantedField, 'shape' | 'options' | 'takes'>): boolean {
  const exploded =
    options.style === 'form' ? options.explode !== false : options.style === undefined && options.explode === true
  return takes === 'whole' || (exploded && (shape === 'object' || shape === 'record'))
}

function kindOf({ shape, type, inner, options }: WantedField): WantedName['kind'] {
  if (shape === 'scalar') return 'scalar'
  if (Object.keys(options).length > 0 || (shape !== 'list' && shape !== 'object')) return 'other'
  if (inner) return shape === 'list' ? 'objects' : 'object'
  return KINDS[type].shape === 'scalar' ? 'scalars' : 'other'
}

/** Whether the character is a letter, a digit, `_` or `-`: one that no client escapes, and that means nothing in a key. */
export function isNameCode(code: number): boolean {
  return ((code | 32) >= 97 && (code | 32) <= 122) || (code ^ 48) < 10 || code === 95 || code === 45
}

const BUCKETS = 32
const NONE: readonly WantedName[] = []

/** The names that one level of a schema reads, laid out at start-up for matching without a copy. */
export class Names {
  readonly wanted: WantedName[] = []
  /** Names that contain `.` or `[`, which would otherwise be read as nesting. Longest first. */
  readonly compound: WantedName[]
  /** Slots that take every pair. */
  readonly all: number[] = []
  /** Slots that take the pairs that nobody wants. */
  readonly rest: number[] = []
  /** One past the last slot. A node's `members` lists the unknown names there. */
  readonly size: number
  /** Whether unknown names are listed. */
  readonly strict: boolean
  /** Each name is plain and has one reader, as `startingAt` needs. */
  readonly direct: boolean
  /** The wanted names by their first character. */
  private readonly buckets: (readonly WantedName[])[] = Array(BUCKETS).fill(NONE)

  constructor(fields: readonly WantedField[], strict: boolean) {
    for (const field of fields) {
      const { name, slot, shape, members, takes } = field
      if (!isSpread(field)) this.add(name, field, strict, false)
      else if (shape === 'object') for (const member of new Set(members)) this.add(member, field, strict, true)
      else (takes ? this.all : this.rest).push(slot)
    }
    const takesAll = this.all.length + this.rest.length > 0
    this.compound = this.wanted.filter(({ name }) => /[.[]/.test(name)).sort((a, b) => b.name.length - a.name.length)
    this.size = Math.max(-1, ...fields.map(({ slot }) => slot)) + 1
    this.strict = strict && !takesAll
    this.direct = !takesAll && this.wanted.every(({ name, spread, next }) => /^[\w-]+$/.test(name) && !spread && !next)
  }

  private add(name: string, field: WantedField, strict: boolean, spread: boolean): void {
    const next = this.find(name, 0, name.length)
    let names: Names | undefined
    const inner = (): Names => {
      names ??= new Names(field.inner?.() ?? [], strict)
      return names
    }
    const codes = name.split('').map((unit) => unit.charCodeAt(0))
    const wanted: WantedName = {
      name,
      codes,
      slot: field.slot,
      kind: spread ? 'other' : kindOf(field),
      inner,
      spread,
      next,
    }
    const bucket = name.charCodeAt(0) & (BUCKETS - 1)
    this.buckets[bucket] = [...(this.buckets[bucket] as WantedName[]).filter((other) => other !== next), wanted]
    this.wanted[next ? this.wanted.indexOf(next) : this.wanted.length] = wanted
  }

  /** Whether any name could start at `start`, judging by one character. */
  mayStartAt(text: string, start: number, limit: number): boolean {
    return this.candidatesAt(text, start, limit) !== NONE
  }

  private candidatesAt(text: string, start: number, limit: number): readonly WantedName[] {
    return start < limit ? (this.buckets[text.charCodeAt(start) & (BUCKETS - 1)] as WantedName[]) : NONE
  }

  /** The readers of the name at `text[start..end)`. */
  find(text: string, start: number, end: number): WantedName | undefined {
    const candidates = this.candidatesAt(text, start, end)
    for (let index = 0; index < candidates.length; index++) {
      const wanted = candidates[index] as WantedName
      if (wanted.codes.length === end - start && standsAt(wanted.codes, text, start)) return wanted
    }
    return undefined
  }

  /** The reader of the plain name that starts at `start` and ends by `limit`. */
  startingAt(text: string, start: number, limit: number): WantedName | undefined {
    const candidates = this.candidatesAt(text, start, limit)
    for (let index = 0; index < candidates.length; index++) {
      const wanted = candidates[index] as WantedName
      const end = start + wanted.codes.length
      if (end <= limit && (end === limit || !isNameCode(text.charCodeAt(end))) && standsAt(wanted.codes, text, start))
        return wanted
    }
    return undefined
  }
}

function standsAt(codes: readonly number[], text: string, start: number): boolean {
  // From the end, where names such as `line1` and `line2` differ.
  let at = codes.length - 1
  while (at >= 0 && codes[at] === text.charCodeAt(start + at)) at--
  return at < 0
}
