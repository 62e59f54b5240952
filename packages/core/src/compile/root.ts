/** The top level of a schema: its fields are bound from the parsers' slots and from the decoded body. */

import { assembler } from '../bind/assemble.ts'
import { type Candidate, memberFrom } from '../bind/fallback.ts'
import { Unbound } from '../errors/failure.ts'
import type { SchemaOptions } from '../model/def.ts'
import { depthOf, holds } from '../model/inspect.ts'
import { isUndecoded, type Layout, type Place, type PlacedField, placesIn } from '../model/layout.ts'
import type { Wanted } from '../model/wanted.ts'
import { SentNode } from '../nodes/node.ts'
import { checkDepth, type Limits } from '../request/limits.ts'
import { tiered } from '../support/code.ts'
import { compiler } from './field.ts'
import { MemberTable } from './object.ts'
import { isStrictAbout, type ParserPlan, SLOT } from './parsers.ts'
import type { Rules, Scope } from './scope.ts'
import { wantedAt } from './wanted.ts'

/** Binds every field. The body is what a decoder gave, and `undefined` comes back if it is blank. */
export type BindRoot = (body: unknown, slots: readonly unknown[]) => unknown

const NO_BODY = Object.freeze({})

/** The slot of a place that takes the body as a whole. */
export function wholeSlot(place: Place, { def }: PlacedField): number {
  if (place.takes === 'files') return SLOT.files
  if (!isUndecoded(place, def.type)) return SLOT.body
  return def.type.kind === 'string' ? SLOT.text : def.type.kind === 'file' ? SLOT.file : SLOT.bytes
}

/** Where a field is reported when no particular source is at fault. */
export function originOf({ places: [{ name, source, inBody }] }: PlacedField): { name: string; source: string } {
  return { name, source: inBody ? 'body' : source }
}

/** Compiles the top level: for a request with no body, and once more for each body format. */
export class RootCompiler {
  readonly layout: Layout
  /** A body field holds a bigint. */
  readonly exact: boolean
  private readonly options: SchemaOptions
  private readonly parsers: ParserPlan
  private readonly limits: Limits
  private readonly jit: boolean | undefined
  private readonly compiled: Scope['compiled'] = new Map()

  constructor(layout: Layout, options: SchemaOptions, parsers: ParserPlan, limits: Limits, jit: boolean | undefined) {
    this.layout = layout
    this.exact = layout.fields.some(
      ({ def, places }) => places.some(({ inBody }) => inBody) && holds(def.type, 'bigint'),
    )
    this.options = options
    this.parsers = parsers
    this.limits = limits
    this.jit = jit
  }

  /** What a decoder is asked for. */
  wantedFrom(format: string): Wanted {
    const scope = this.scope(format, true, 'text', false)
    const fields = this.decodedIn(format).map(([{ def }, place], slot) => wantedAt(def, place, scope, slot))
    return { fields, limits: this.limits, strict: scope.strict, exactIntegers: this.exact, jit: this.jit }
  }

  /** Binds a request whose body was decoded from `format`. */
  withBody(format: string, rules: Rules): BindRoot {
    const { limits } = this
    return tiered(this.jit, (jit): BindRoot => {
      const skipped = jit && rules === 'json' && this.isShallow(format) ? { count: 0 } : undefined
      const bind = this.bindDecoded(format, { ...this.scope(format, true, rules, jit), skipped, compiled: new Map() })
      if (!skipped) {
        return (body, slots) => {
          // A node's decoder has counted its levels already.
          if (!(body instanceof SentNode)) checkDepth(body, limits)
          return bind(body, slots)
        }
      }
      // What fits a shallow schema is shallow. Only the rest has to be measured.
      return (body, slots) => {
        const before = skipped.count
        const result = bind(body, slots)
        if (skipped.count !== before || result instanceof Unbound) checkDepth(body, limits)
        return result
      }
    })
  }

  /** Binds a request with no decoded body. Fields that take the body as text, bytes or a file may still have it. */
  withoutBody(): BindRoot {
    const placesOf = ({ def, places }: PlacedField): Place[] =>
      places.filter((place) => !place.inBody || isUndecoded(place, def.type))
    return tiered(
      this.jit,
      (jit): BindRoot =>
        fromSlots(this.tableOf(this.layout.fields, placesOf, this.scope('body', true, 'text', jit)), jit),
    )
  }

  /** Binds only the fields that never look at the body, to report them beside a body that is broken. */
  besideBody(): BindRoot {
    const fields = this.layout.fields.filter(({ places }) => places.every(({ inBody }) => !inBody))
    return fromSlots(
      this.tableOf(fields, ({ places }) => places, this.scope('body', true, 'text', false)),
      false,
    )
  }

  private scope(source: string, inBody: boolean, rules: Rules, jit: boolean): Scope {
    const { options, exact, compiled } = this
    const strict = inBody ? options.unknownKeys === 'reject' : isStrictAbout(source, options)
    return {
      source,
      inBody,
      naming: options.naming,
      rules,
      coerce: options.coerce === true,
      strict,
      exact,
      jit,
      skipped: undefined,
      compiled,
    }
  }

  /** The fields that are read from what a decoder gives, each with its place. */
  private decodedIn(format: string): [PlacedField, Place][] {
    return this.layout.fields.flatMap((field) =>
      placesIn(field, format)
        .filter((place) => place.inBody && !isUndecoded(place, field.def.type))
        .map((place): [PlacedField, Place] => [field, place]),
    )
  }

  /** Whether the fields look at all of a body that fits them, and such a body is within the depth limit. */
  private isShallow(format: string): boolean {
    const decoded = this.decodedIn(format)
    return (
      decoded.length > 0 &&
      decoded.every(([{ def, places }]) => places.length === 1 && depthOf(def.type) < this.limits.depth)
    )
  }

  private bindDecoded(format: string, scope: Scope): BindRoot {
    const table = this.tableOf(this.layout.fields, (field) => placesIn(field, format), scope)
    if (table.reads.length === 0) return fromSlots(table, scope.jit)
    // No key is unknown to a field that takes the whole body, or every upload.
    const takesAll = this.decodedIn(format).some(([, { takes }]) => takes)
    return table.binder({ ...scope, strict: scope.strict && !takesAll }, {}, 'body')
  }

  private tableOf(
    fields: readonly PlacedField[],
    placesOf: (field: PlacedField) => readonly Place[],
    inBody: Scope,
  ): MemberTable {
    const table = new MemberTable()
    for (const field of fields) {
      const candidates = placesOf(field).map((place) => this.candidate(field, place, table, inBody))
      table.members.push(
        memberFrom(field.key, field.def, originOf(field), candidates, compiler.finisher(field.def, inBody)),
      )
    }
    return table
  }

  private candidate(field: PlacedField, place: Place, table: MemberTable, inBody: Scope): Candidate {
    const { name, source, options } = place
    const parsed = this.parsers.reads.get(place)
    const at = parsed?.at ?? (place.takes && wholeSlot(place, field))
    const isDecoded = at === undefined || at === SLOT.body
    const scope = parsed
      ? this.scope(source, false, 'text', inBody.jit)
      : isDecoded
        ? inBody
        : { ...inBody, rules: 'text' as const }
    const convert = compiler.converter(field.def, scope, options)
    if (at === undefined) return table.candidate(field.def, place, scope, convert, 'body')
    return { from: 'slots', at, ask: parsed?.ask, name, source: parsed ? source : 'body', scope, convert }
  }
}

function fromSlots({ members }: MemberTable, jit: boolean): BindRoot {
  const assemble = assembler(members, jit)
  return (_body, slots) => assemble(NO_BODY, slots)
}
