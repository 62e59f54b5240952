/** The top level of a schema, whose fields are bound from the parsers' slots and from the decoded body. */
import type { Bind } from '../bind/bind.ts'
import { withCrossChecks } from '../bind/cross-checks.ts'
import { firstOf } from '../bind/fallback.ts'
import { type Member, readRaw } from '../bind/member.ts'
import type { Finish } from '../bind/object.ts'
import { Failure, failedMembers, NO_BODY, ownBranch } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import type { SchemaDef } from '../model/def.ts'
import { beforeSchemaStore, schemaStoreIndex } from '../model/file.ts'
import { isRequired } from '../model/inspect.ts'
import { type Layout, requiresBody } from '../model/layout.ts'
import { isUndecoded, originOf, type Place, type PlacedField, placesIn, refusesUnknownKeys } from '../model/places.ts'
import type { Limits } from '../request/limits.ts'
import type { BindRoot } from '../run/formats.ts'
import { SLOT } from '../run/plan.ts'
import type { KeptDigits } from '../scalars/number.ts'
import { tiered } from '../support/code.ts'
import { type EarlyField, type FieldValues, IN_BODY } from '../uploads/field-values.ts'
import { fieldCompiler } from './field.ts'
import type { TopLevel } from './needed-parts.ts'
import { MemberTable, type ScopedCandidate } from './object.ts'
import type { CompiledParsers } from './parsers.ts'
import { fromWhatIsLeft, takenByOthers } from './parts.ts'
import { catching } from './presence.ts'
import { digitsToKeep } from './scalar.ts'
import type { Rules, Scope } from './scope.ts'
import { decodedIn, wholeSlot } from './wanted.ts'

const NO_INPUT = Object.freeze({})

const startsOutsideBody = ({ places }: PlacedField): boolean => !places[0].inBody

/** The places that are tried before the first one in the body. */
function placesBeforeBody({ places }: PlacedField): readonly Place[] {
  const first = places.findIndex(({ inBody }) => inBody)
  return first === -1 ? places : places.slice(0, first)
}

export interface RootSettings {
  readonly def: SchemaDef
  readonly layout: Layout
  readonly parsers: CompiledParsers
  readonly limits: Limits
  readonly jit: boolean | undefined
  /** Some fields are then bound before the body has ended, and a request keeps their values in a `FieldValues`. */
  readonly takesUploads: boolean
}

/** Compiles the top level: for a request with no body, and once more for each body format. */
export class RootCompiler {
  /** The numbers of a JSON body that keep their digits. */
  readonly exact: KeptDigits
  /** A request needs a `FieldValues`, as it takes uploads and there is something to bind before the body has ended. */
  readonly keepsFieldValues: boolean
  readonly takesUploads: boolean
  private readonly settings: RootSettings
  private readonly hasSchemaStore: boolean
  /** The fields that never look at the body. */
  private readonly outside: readonly PlacedField[]

  constructor(settings: RootSettings) {
    const { fields } = settings.layout
    const isInBody = ({ places }: PlacedField): boolean => places.some(({ inBody }) => inBody)
    this.exact = digitsToKeep(
      fields.filter(isInBody).map(({ def }) => def.type),
      settings.def.options.coerce,
    )
    this.settings = settings
    this.takesUploads = settings.takesUploads
    this.outside = fields.filter((field) => !isInBody(field))
    this.hasSchemaStore = fields.some(({ def }) => schemaStoreIndex(def) !== -1)
    this.keepsFieldValues = settings.takesUploads && (this.hasSchemaStore || fields.some(startsOutsideBody))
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

  /** The fields that may have their value before the body is read. */
  earlyFields(): EarlyField[] {
    const scope = this.scope('body', true, 'text', false)
    return this.settings.layout.fields.filter(startsOutsideBody).map((field) => {
      const candidates = placesBeforeBody(field).map((place) => this.candidate(field, place, new MemberTable(), scope))
      const def = beforeSchemaStore(field.def)
      const finish = fieldCompiler.finisher(def, scope)
      const unlessAbsent: Bind = (value) => (value === undefined ? IN_BODY : finish(value))
      const bind = catching(def, firstOf(candidates, this.outside.includes(field) ? finish : unlessAbsent))
      return { key: field.key, bind: (slots) => bind(NO_INPUT, slots) }
    })
  }

  /** The members as they are read from the parts of a body in `format`, for binding some of them on their own. */
  topLevelIn(format: string): TopLevel {
    const scope = this.scope(format, true, 'text', false)
    const table = this.tableOf(this.settings.layout.fields, (field) => placesIn(field, format), scope)
    return { scope, names: table.names(false, scope), members: table.members }
  }

  private scope(source: string, inBody: boolean, rules: Rules, jit: boolean): Scope {
    const { def, limits } = this.settings
    const { naming, coerce = false, empty, safeText = false } = def.options
    return {
      source,
      inBody,
      naming,
      rules,
      coerce,
      // What the program itself has left is never a blank input.
      unset: empty === 'unset' && source !== 'context',
      safeText: safeText && source !== 'context',
      strict: refusesUnknownKeys(def.options, source, inBody),
      exact: inBody && this.exact,
      isTrial: false,
      limits,
      jit,
      isCold: !jit && this.settings.jit !== false,
    }
  }

  private tableOf(
    fields: readonly PlacedField[],
    placesOf: (field: PlacedField) => readonly Place[],
    inBody: Scope,
  ): MemberTable {
    const { keepsFieldValues, hasSchemaStore } = this
    const table = new MemberTable(this.finishFor())
    for (const field of fields) {
      const def = keepsFieldValues ? beforeSchemaStore(field.def) : field.def
      const tried = keepsFieldValues ? placesBeforeBody(field) : []
      const candidates = placesOf(field).map((place) =>
        tried.includes(place) ? triedAlready(place, inBody) : this.candidate(field, place, table, inBody),
      )
      table.add(field.key, def, originOf(field), candidates, fieldCompiler.finisher(def, inBody))
      if (keepsFieldValues && (tried.length > 0 || hasSchemaStore)) table.changeLast(unlessBoundEarly)
    }
    return table
  }

  private finishFor(): ((members: readonly Member[]) => Finish) | undefined {
    const { checks } = this.settings.def
    if (this.keepsFieldValues && (checks.length > 0 || this.hasSchemaStore))
      return (members) => (values, slots) => fieldValuesIn(slots).resultOf(members, values)
    return checks.length > 0 ? (members) => withCrossChecks(members, checks) : undefined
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
    const convert = taken ? fromWhatIsLeft(whole, taken, place.inBody && !isRequired(def)) : whole
    return { from: 'slots', at, ask, name, source, scope, options, convert }
  }
}

const fieldValuesIn = (slots: readonly unknown[]): FieldValues => slots[SLOT.fields] as FieldValues

/** Stands for a place that had no value before the body was read. A field that stays absent is still reported there. */
function triedAlready({ name, source, options }: Place, scope: Scope): ScopedCandidate {
  const absent = (): undefined => undefined
  return { from: 'slots', at: SLOT.request, ask: absent, convert: absent, name, source, scope, options }
}

/** The member, made to take the value that its field was given before the end of the body, if it has one. */
function unlessBoundEarly(member: Member): Member {
  const bind: Member['bind'] = (input, slots = []) => {
    const { bound } = fieldValuesIn(slots)
    return bound.has(member.key) ? bound.get(member.key) : member.bind(readRaw(member, input as object, slots), slots)
  }
  return { ...member, from: 'both', at: 0, shortcut: undefined, bind }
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
