/** Reading the sources outside the body into their slots. */
import type { Candidate } from '../bind/fallback.ts'
import { attempt, whenReady } from '../errors/pending.ts'
import type { WantedField } from '../model/wanted.ts'
import type { Parser } from '../parsers/parser.ts'
import type { RoamerRequest } from '../request/request.ts'
import { type ReadyParser, SLOT } from './plan.ts'

/** The names that parsers found and no field reads. */
export type UnknownKeys = readonly { readonly source: string; readonly keys: readonly string[] }[]

/** Runs the parsers that have a fast path. The others are asked when their field's turn comes. */
export function fillSlots(
  parsers: readonly ReadyParser[],
  request: RoamerRequest,
  slots: unknown[],
): UnknownKeys | undefined {
  let unknown: UnknownKeys | undefined
  slots[SLOT.request] = request
  for (let index = 0; index < parsers.length; index++) {
    const { source, read } = parsers[index] as ReadyParser
    const keys = read(request, slots)
    if (Array.isArray(keys)) unknown = [...(unknown ?? []), { source, keys }]
  }
  return unknown
}

/** Asks a parser that has no fast path for one field. */
export function asker(parser: Parser, { name, nullable }: WantedField): Candidate['ask'] {
  const parse = (request: unknown): unknown => parser.parse(request as RoamerRequest, name)
  // `null` is how `headers.get` and most stores say "absent".
  return (slots) => whenReady(attempt(parse, slots[SLOT.request]), (raw) => (nullable ? raw : (raw ?? undefined)))
}
