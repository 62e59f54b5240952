/** Parsers fill a flat array of *slots*, one for each place outside the body that a field is read from. */

import type { Candidate } from '../bind/fallback.ts'
import { MissingExtension, mistakeIn } from '../errors/errors.ts'
import { attempt, whenReady } from '../errors/pending.ts'
import type { SchemaOptions } from '../model/def.ts'
import { holds, isRequired } from '../model/inspect.ts'
import type { Layout, Place, PlacedField } from '../model/layout.ts'
import type { WantedField } from '../model/wanted.ts'
import type { Parser, PreparedParser } from '../parsers/parser.ts'
import type { Limits } from '../request/limits.ts'
import type { RoamerRequest } from '../request/request.ts'
import { wantedAt } from './wanted.ts'

/** The slots that the plan fills itself. Those of the parsers follow. */
export const SLOT = { request: 0, body: 1, files: 2, bytes: 3, text: 4, file: 5 } as const

/** The names that parsers found and no field reads. */
export type UnknownKeys = readonly { readonly source: string; readonly keys: readonly string[] }[]

/** Whether `unknownKeys: 'reject'` holds for a source outside the body. */
export function isStrictAbout(source: string, { unknownKeys }: SchemaOptions): boolean {
  return unknownKeys === 'reject' && source === 'query'
}

export class ParserPlan {
  slotCount: number = Object.keys(SLOT).length
  /** Where each place's raw value is found. */
  readonly reads = new Map<Place, Pick<Candidate, 'at' | 'ask'>>()
  private readonly readers: { readonly source: string; readonly read: PreparedParser }[] = []

  constructor({ fields }: Layout, options: SchemaOptions, parsers: ReadonlyMap<string, Parser>, limits: Limits) {
    const uses = fields.flatMap((field) =>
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
      if (own.length > 0 || isStrictAbout(source, options)) this.add(parser, own, options, limits)
    }
  }

  private add(
    parser: Parser,
    uses: readonly { field: PlacedField; place: Place }[],
    options: SchemaOptions,
    limits: Limits,
  ): void {
    const { source } = parser
    const fields = uses.map(({ field: { def, places }, place }) => {
      const lastResort = place === places.at(-1) && places.every((other) => other.source === source)
      return wantedAt(
        def,
        place,
        { source, inBody: false, naming: options.naming },
        this.slotCount++,
        lastResort && isRequired(def),
      )
    })
    const read = parser.prepare?.({ fields, limits, strict: isStrictAbout(source, options), exactIntegers: false })
    if (read) this.readers.push({ source, read })

    for (const [index, { field, place }] of uses.entries()) {
      const { name, slot, nullable } = fields[index] as WantedField
      if (!read && place.takes)
        throw mistakeIn(field.key, `the ${source} parser has no prepare(), so it cannot give the whole ${source}.`)
      const parse = (request: unknown): unknown => parser.parse(request as RoamerRequest, name)
      // `null` is how `headers.get` and most stores say "absent".
      const ask = (slots: readonly unknown[]): unknown =>
        whenReady(attempt(parse, slots[SLOT.request]), (raw) => (nullable ? raw : (raw ?? undefined)))
      this.reads.set(place, { at: slot, ask: read ? undefined : ask })
    }
  }

  /** Runs the parsers that have a fast path. The others are asked when their field's turn comes. */
  fill(request: RoamerRequest, slots: unknown[]): UnknownKeys | undefined {
    const { readers } = this
    let unknown: UnknownKeys | undefined
    slots[SLOT.request] = request
    for (let index = 0; index < readers.length; index++) {
      const { source, read } = readers[index] as (typeof readers)[number]
      const keys = read(request, slots)
      if (Array.isArray(keys)) unknown = [...(unknown ?? []), { source, keys }]
    }
    return unknown
  }
}
