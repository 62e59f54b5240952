/**
 * The top level of a schema. Parsers fill a flat array of *slots*, one for each place that a field
 * is read from. The fields are then bound from the slots and from the decoded body.
 */
import { MissingExtension, mistakeIn } from '../errors/errors.ts'
import { attempt, whenReady } from '../errors/pending.ts'
import type { Parser, PreparedParser } from '../parsers/parser.ts'
import type { Limits } from '../request/limits.ts'
import type { RoamerRequest } from '../request/request.ts'
import type { Wanted, WantedField } from '../request/wanted.ts'
import type { SchemaOptions } from '../schema/def.ts'
import { holds, isRequired } from '../schema/inspect.ts'
import { isUndecoded, type Layout, type Place, type PlacedField, placesIn } from '../schema/layout.ts'
import { assembler } from './assemble.ts'
import { compiler } from './field.ts'
import { MemberTable } from './members.ts'
import type { Bind, Rules, Scope } from './scope.ts'
import { type Candidate, memberFrom, wantedAt } from './sources.ts'

/** The slots that the plan fills itself. Those of the parsers follow. */
export const SLOT = { request: 0, body: 1, files: 2, bytes: 3, text: 4, file: 5 } as const

/** Binds every field. The body is what a decoder gave, and `undefined` comes back if it is blank. */
export type BindRoot = (body: unknown, slots: readonly unknown[]) => unknown

export interface SourceReader {
  readonly source: string
  readonly read: PreparedParser
}

const NO_BODY = Object.freeze({})

/** The slot of a place that takes the body as a whole. */
export function wholeSlot(place: Place, { def }: PlacedField): number {
  if (place.takes === 'files') return SLOT.files
  if (!isUndecoded(place, def.type)) return SLOT.body
  return def.type.kind === 'string' ? SLOT.text : def.type.kind === 'file' ? SLOT.file : SLOT.bytes
}

/** Compiles the top level: once for the parsers, and once more for each body format. */
export class RootCompiler {
  readonly layout: Layout
  readonly readers: SourceReader[] = []
  slotCount: number = Object.keys(SLOT).length
  private readonly base: Omit<Scope, 'source' | 'inBody' | 'rules'>
  private readonly limits: Limits
  private readonly parsed = new Map<Place, Candidate>()
  private readonly finishers = new Map<PlacedField, Bind>()

  constructor(
    layout: Layout,
    options: SchemaOptions,
    parsers: ReadonlyMap<string, Parser>,
    limits: Limits,
    jit: boolean,
  ) {
    this.layout = layout
    this.limits = limits
    const exact = layout.fields.some(
      ({ def, places }) => places.some(({ inBody }) => inBody) && holds(def.type, 'bigint'),
    )
    this.base = {
      naming: options.naming,
      coerce: options.coerce === true,
      strict: options.unknownKeys === 'reject',
      exact,
      jit,
      compiled: new Map(),
    }

    const uses = layout.fields.flatMap((field) =>
      field.places.filter(({ inBody }) => !inBody).map((place) => ({ field, place })),
    )
    for (const { field, place } of uses) {
      if (!parsers.has(place.source)) {
        throw new MissingExtension(
          `Field "${field.key}": nothing reads the source "${place.source}". Pass its parser or decoder in the options.`,
        )
      }
      if (['query', 'header', 'cookie', 'path'].includes(place.source) && holds(field.def.type, 'file')) {
        throw mistakeIn(field.key, `a ${place.source} cannot carry a file. Read it from the body.`)
      }
    }
    for (const [source, parser] of parsers) {
      const own = uses.filter(({ place }) => place.source === source)
      // An unknown key in the query is one even if no field reads the query.
      if (own.length > 0 || (source === 'query' && this.base.strict)) this.addParser(parser, own)
    }
    for (const field of layout.fields)
      this.finishers.set(field, compiler.finisher(field.def, this.scope('default', false, 'default')))
  }

  private scope(source: string, inBody: boolean, rules: Rules): Scope {
    return { ...this.base, source, inBody, rules, strict: this.base.strict && (inBody || source === 'query') }
  }

  private wanted(fields: readonly WantedField[], { strict, exact }: Scope): Wanted {
    return { fields, limits: this.limits, strict, exactIntegers: exact }
  }

  private addParser(parser: Parser, uses: readonly { field: PlacedField; place: Place }[]): void {
    const { source } = parser
    const scope = this.scope(source, false, 'text')
    const fields = uses.map(({ field: { def, places }, place }) => {
      const lastResort = place === places.at(-1) && places.every((other) => other.source === source)
      return wantedAt(def, place, scope, this.slotCount++, lastResort && isRequired(def))
    })
    const read = parser.prepare?.(this.wanted(fields, scope))
    if (read) this.readers.push({ source, read })

    for (const [index, { field, place }] of uses.entries()) {
      const { name, slot, nullable } = fields[index] as WantedField
      if (!read && place.takes)
        throw mistakeIn(field.key, `the ${source} parser has no prepare(), so it cannot give the whole ${source}.`)
      const parse = (request: unknown): unknown => parser.parse(request as RoamerRequest, name)
      // `null` is how `headers.get` and most stores say "absent".
      const ask = (slots: readonly unknown[]): unknown =>
        whenReady(attempt(parse, slots[SLOT.request]), (raw) => (nullable ? raw : (raw ?? undefined)))
      const convert = compiler.converter(field.def, scope, place.options)
      this.parsed.set(place, { from: 'slots', at: slot, name, source, convert, ...(read ? {} : { ask }) })
    }
  }

  /** What a decoder is asked for. */
  wantedFrom(format: string): Wanted {
    const scope = this.scope(format, true, 'text')
    const fields = this.layout.fields.flatMap((field) =>
      placesIn(field, format)
        .filter((place) => place.inBody && !isUndecoded(place, field.def.type))
        .map((place) => wantedAt(field.def, place, scope, 0)),
    )
    return this.wanted(fields, scope)
  }

  /** Binds a request whose body was decoded from `format`. */
  withBody(format: string, rules: Rules): BindRoot {
    const scope = this.scope(format, true, rules)
    const table = new MemberTable()
    this.addMembers(table, this.layout.fields, (field) =>
      placesIn(field, format).map((place) => {
        if (!place.inBody) return this.parsed.get(place)
        if (!place.takes)
          return table.candidate(field.def, place, scope, compiler.converter(field.def, scope, place.options), 'body')
        return this.wholeCandidate(field, place, scope)
      }),
    )
    if (table.wanted.length === 0) return this.withoutMembers(table)
    // No key is unknown to a field that takes the whole body, or every upload.
    const takesAll = this.wantedFrom(format).fields.some(({ takes }) => takes)
    return table.binder({ ...scope, strict: scope.strict && !takesAll }, {}, 'body')
  }

  /** Binds a request with no decoded body. Fields that take the body as text, bytes or a file may still have it. */
  withoutBody(): BindRoot {
    const table = new MemberTable()
    const scope = this.scope('body', true, 'text')
    this.addMembers(table, this.layout.fields, (field) =>
      field.places.map((place) =>
        !place.inBody
          ? this.parsed.get(place)
          : isUndecoded(place, field.def.type)
            ? this.wholeCandidate(field, place, scope)
            : undefined,
      ),
    )
    return this.withoutMembers(table)
  }

  /** Binds only the fields that never look at the body, to report them beside a body that is broken. */
  besideBody(): BindRoot {
    const table = new MemberTable()
    const fields = this.layout.fields.filter(({ places }) => places.every(({ inBody }) => !inBody))
    this.addMembers(table, fields, ({ places }) => places.map((place) => this.parsed.get(place)))
    return this.withoutMembers(table)
  }

  private withoutMembers(table: MemberTable): BindRoot {
    const assemble = assembler(table.members, this.base.jit)
    return (_body, slots) => assemble(NO_BODY, slots)
  }

  private wholeCandidate(field: PlacedField, place: Place, scope: Scope): Candidate {
    const at = wholeSlot(place, field)
    const convert = compiler.converter(field.def, at === SLOT.body ? scope : { ...scope, rules: 'text' }, place.options)
    return { from: 'slots', at, name: '', source: 'body', convert }
  }

  private addMembers(
    table: MemberTable,
    fields: readonly PlacedField[],
    candidatesOf: (field: PlacedField) => (Candidate | undefined)[],
  ): void {
    for (const field of fields) {
      const candidates = candidatesOf(field).filter((candidate) => candidate !== undefined)
      table.members.push(
        memberFrom(field.key, field.def, originOf(field), candidates, this.finishers.get(field) as Bind),
      )
    }
  }
}

/** Where a field is reported when no particular source is at fault. */
export function originOf({ places: [{ name, source, inBody }] }: PlacedField): { name: string; source: string } {
  return { name, source: inBody ? 'body' : source }
}
