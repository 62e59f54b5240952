/** The top level of a schema, whose fields are bound from the parsers' slots and from the decoded body. */
import type { Bind } from '../bind/bind.ts'
import type { Member } from '../bind/member.ts'
import { Failure, failedMembers, NO_BODY, ownBranch } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import type { SchemaDef } from '../model/def.ts'
import { holds } from '../model/inspect.ts'
import { type Layout, requiresBody } from '../model/layout.ts'
import { isUndecoded, originOf, type Place, type PlacedField, placesIn, refusesUnknownKeys } from '../model/places.ts'
import { without } from '../nodes/value-node.ts'
import type { Limits } from '../request/limits.ts'
import type { BindRoot } from '../run/formats.ts'
import { SLOT } from '../run/plan.ts'
import { tiered } from '../support/code.ts'
import { fieldCompiler } from './field.ts'
import { MemberTable, type ScopedCandidate } from './object.ts'
import type { CompiledParsers } from './parsers.ts'
import { takenByOthers } from './parts.ts'
import type { Rules, Scope } from './scope.ts'
import { decodedIn, wholeSlot } from './wanted.ts'

const NO_INPUT = Object.freeze({})

export interface RootSettings {
  readonly def: SchemaDef
  readonly layout: Layout
  readonly parsers: CompiledParsers
  readonly limits: Limits
  readonly jit: boolean | undefined
  /** The fields outside the body are bound before it is read, each into a slot after those of the parsers. */
  readonly bindsEarly: boolean
}

/** Compiles the top level: for a request with no body, and once more for each body format. */
export class RootCompiler {
  /** Long numbers in a JSON body must not be rounded. */
  readonly exact: boolean
  private readonly settings: RootSettings
  /** The fields that never look at the body. */
  private readonly outside: readonly PlacedField[]
  private readonly compiled: Scope['compiled'] = new Map()

  constructor(settings: RootSettings) {
    const { fields } = settings.layout
    const isInBody = ({ places }: PlacedField): boolean => places.some(({ inBody }) => inBody)
    this.exact =
      settings.def.options.coerce === 'all' ||
      fields.some((field) => isInBody(field) && holds(field.def.type, 'bigint'))
    this.settings = settings
    this.outside = fields.filter((field) => !isInBody(field))
  }

  /** Binds a request whose body was decoded from `format`. */
  withBody(format: string, rules: Rules): BindRoot {
    const { layout } = this.settings
    return tiered(this.settings.jit, (jit): BindRoot => {
      const scope = this.scope(format, true, rules, jit)
      const table = this.tableOf(layout.fields, (field) => placesIn(field, format), scope)
      if (!table.readsInput) return fromSlots(table, jit)
      // No key is unknown to a field that takes the whole body, or every upload.
      const takesAll = decodedIn(layout, format).some(([, { takes }]) => takes)
      return table.compile(scope.strict && !takesAll, scope, {}, 'body')
    })
  }

  /** Binds a request with no decoded body. Fields that take the body as text, bytes or a file may still have it. */
  withoutBody(): BindRoot {
    const placesOf = ({ def, places }: PlacedField): Place[] =>
      places.filter((place) => !place.inBody || isUndecoded(place, def.type))
    const { def, layout, jit } = this.settings
    const bind = tiered(jit, (jit) =>
      fromSlots(this.tableOf(layout.fields, placesOf, this.scope('body', true, 'text', jit)), jit),
    )
    return requiresBody(def.options, layout) ? refusingNoBody(bind) : bind
  }

  /** Binds only the fields outside the body, to report them beside a body that is broken. */
  besideBody(): BindRoot {
    return fromSlots(
      this.tableOf(this.outside, ({ places }) => places, this.scope('body', true, 'text', false)),
      false,
    )
  }

  /** The members that are bound before the body is read, in the order of their slots. */
  earlyMembers(): readonly Member[] {
    const fields = this.settings.bindsEarly ? this.outside : []
    return this.tableOf(fields, ({ places }) => places, this.scope('body', true, 'text', false), false).members
  }

  private scope(source: string, inBody: boolean, rules: Rules, jit: boolean): Scope {
    const { def, limits } = this.settings
    const { naming, coerce = false, empty } = def.options
    return {
      source,
      inBody,
      naming,
      rules,
      coerce,
      // What the program itself has left is never a blank input.
      unset: empty === 'unset' && source !== 'context',
      strict: refusesUnknownKeys(def.options, source, inBody),
      exact: inBody && this.exact,
      isTrial: false,
      limits,
      jit,
      compiled: this.compiled,
    }
  }

  private tableOf(
    fields: readonly PlacedField[],
    placesOf: (field: PlacedField) => readonly Place[],
    inBody: Scope,
    afterEarly = this.settings.bindsEarly,
  ): MemberTable {
    const table = new MemberTable(this.settings.def.checks)
    for (const field of fields) {
      const { key, def } = field
      const early = afterEarly ? this.outside.indexOf(field) : -1
      if (early === -1) {
        const candidates = placesOf(field).map((place) => this.candidate(field, place, table, inBody))
        table.add(key, def, originOf(field), candidates, fieldCompiler.finisher(def, inBody))
      } else table.addBound(key, def, originOf(field), this.settings.parsers.slotCount + early)
    }
    return table
  }

  private candidate({ def, places }: PlacedField, place: Place, table: MemberTable, inBody: Scope): ScopedCandidate {
    const { name, options, takes } = place
    const parsed = this.settings.parsers.slots.get(place)
    let scope = parsed ? this.scope(place.source, false, 'text', inBody.jit) : inBody
    // Blank text is no token, whichever source stands in for the header.
    if (places.some(({ scheme }) => scheme)) scope = { ...scope, unset: true }
    if (!parsed && !takes)
      return table.candidate(def, place, scope, fieldCompiler.converter(def, scope, options), 'body')
    const source = parsed ? place.source : 'body'
    const { at, ask } = parsed ?? { at: wholeSlot(place, def.type) }
    if (!parsed && at !== SLOT.body) scope = { ...scope, rules: 'text' }
    const whole = fieldCompiler.converter(def, scope, options, takes === 'whole')
    const taken = takenByOthers(this.settings.layout, def, place, scope)
    const convert: Bind = taken ? (raw) => whole(without(raw, taken)) : whole
    return { from: 'slots', at, ask, name, source, scope, options, convert }
  }
}

function fromSlots(table: MemberTable, jit: boolean): BindRoot {
  const assemble = table.assembler(jit)
  return (_body, slots) => assemble(NO_INPUT, slots)
}

/** For `requireBody`: adds an issue, unless a field has taken the body as text, bytes or a file. */
function refusingNoBody(bind: BindRoot): BindRoot {
  const refuse = (result: unknown): Failure => {
    const others = (result instanceof Failure && result.branches) || []
    // The body of `r.request` has said so itself.
    const isSaid = others.some(({ failure }) => failure.reason === NO_BODY.reason)
    return failedMembers(isSaid ? others : [ownBranch(NO_BODY, 'body'), ...others])
  }
  return (body, slots) => {
    const result = bind(body, slots)
    return (slots[SLOT.text] ?? slots[SLOT.bytes] ?? slots[SLOT.file]) === undefined
      ? whenReady(result, refuse)
      : result
  }
}
