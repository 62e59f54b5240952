/** The top level of a schema, whose fields are bound from the parsers' slots and from the decoded body. */
import type { SchemaOptions } from '../model/def.ts'
import { holds } from '../model/inspect.ts'
import type { Layout } from '../model/layout.ts'
import { isUndecoded, originOf, type Place, type PlacedField, placesIn, refusesUnknownKeys } from '../model/places.ts'
import type { BindRoot } from '../run/formats.ts'
import { SLOT } from '../run/plan.ts'
import { tiered } from '../support/code.ts'
import { fieldCompiler } from './field.ts'
import { MemberTable, type ScopedCandidate } from './object.ts'
import type { ParserSlots } from './parsers.ts'
import type { Rules, Scope } from './scope.ts'
import { decodedIn, wholeSlot } from './wanted.ts'

const NO_BODY = Object.freeze({})

/** Compiles the top level: for a request with no body, and once more for each body format. */
export class RootCompiler {
  /** A body field holds a bigint. */
  readonly exact: boolean
  private readonly layout: Layout
  private readonly options: SchemaOptions
  private readonly slots: ParserSlots
  private readonly jit: boolean | undefined
  private readonly compiled: Scope['compiled'] = new Map()

  constructor(layout: Layout, options: SchemaOptions, slots: ParserSlots, jit: boolean | undefined) {
    this.exact = layout.fields.some(
      ({ def, places }) => places.some(({ inBody }) => inBody) && holds(def.type, 'bigint'),
    )
    this.layout = layout
    this.options = options
    this.slots = slots
    this.jit = jit
  }

  /** Binds a request whose body was decoded from `format`. */
  withBody(format: string, rules: Rules): BindRoot {
    return tiered(this.jit, (jit): BindRoot => {
      const scope = this.scope(format, true, rules, jit)
      const table = this.tableOf(this.layout.fields, (field) => placesIn(field, format), scope)
      if (!table.readsInput) return fromSlots(table, jit)
      // No key is unknown to a field that takes the whole body, or every upload.
      const takesAll = decodedIn(this.layout, format).some(([, { takes }]) => takes)
      return table.compile({ ...scope, strict: scope.strict && !takesAll }, {}, 'body')
    })
  }

  /** Binds a request with no decoded body. Fields that take the body as text, bytes or a file may still have it. */
  withoutBody(): BindRoot {
    const placesOf = ({ def, places }: PlacedField): Place[] =>
      places.filter((place) => !place.inBody || isUndecoded(place, def.type))
    return tiered(this.jit, (jit) =>
      fromSlots(this.tableOf(this.layout.fields, placesOf, this.scope('body', true, 'text', jit)), jit),
    )
  }

  /** Binds only the fields that never look at the body, to report them beside a body that is broken. */
  besideBody(): BindRoot {
    const fields = this.layout.fields.filter(({ places }) => places.every(({ inBody }) => !inBody))
    const table = this.tableOf(fields, ({ places }) => places, this.scope('body', true, 'text', false))
    return fromSlots(table, false)
  }

  private scope(source: string, inBody: boolean, rules: Rules, jit: boolean): Scope {
    const { options, exact, compiled } = this
    const strict = refusesUnknownKeys(options, source, inBody)
    return {
      source,
      inBody,
      naming: options.naming,
      rules,
      coerce: options.coerce === true,
      strict,
      exact,
      jit,
      compiled,
    }
  }

  private tableOf(
    fields: readonly PlacedField[],
    placesOf: (field: PlacedField) => readonly Place[],
    inBody: Scope,
  ): MemberTable {
    const table = new MemberTable()
    for (const field of fields) {
      const candidates = placesOf(field).map((place) => this.candidate(field, place, table, inBody))
      table.add(field.key, field.def, originOf(field), candidates, fieldCompiler.finisher(field.def, inBody))
    }
    return table
  }

  private candidate({ def }: PlacedField, place: Place, table: MemberTable, inBody: Scope): ScopedCandidate {
    const { name, source, options, takes } = place
    const parsed = this.slots.get(place)
    if (parsed) {
      const scope = this.scope(source, false, 'text', inBody.jit)
      return { from: 'slots', ...parsed, name, source, scope, convert: fieldCompiler.converter(def, scope, options) }
    }
    if (!takes) return table.candidate(def, place, inBody, fieldCompiler.converter(def, inBody, options), 'body')
    const at = wholeSlot(place, def.type)
    const scope: Scope = at === SLOT.body ? inBody : { ...inBody, rules: 'text' }
    return { from: 'slots', at, name, source: 'body', scope, convert: fieldCompiler.converter(def, scope, options) }
  }
}

function fromSlots(table: MemberTable, jit: boolean): BindRoot {
  const assemble = table.assembler(jit)
  return (_body, slots) => assemble(NO_BODY, slots)
}
