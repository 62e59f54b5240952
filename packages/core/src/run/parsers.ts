/** The sources outside the body, from the parsers to their fields. */

import type { Candidate } from '../bind/fallback.ts'
import { withUnknownKeys } from '../bind/settle.ts'
import { attempt, whenAllReady, whenReady } from '../errors/pending.ts'
import type { WantedField } from '../model/wanted.ts'
import type { Parser } from '../parsers/parser.ts'
import type { RoamerRequest } from '../request/request.ts'
import { writeMember } from '../support/own.ts'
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

/** Takes a signed cookie from its slot, where the parser has left a function that verifies it. */
export function signedAsker({ slot }: WantedField): Candidate['ask'] {
  return (slots) => slots[slot] && attempt(slots[slot] as () => unknown, undefined)
}

/** Gathers the raw values of the names that a part of `r.request` declares, into one object by name. */
export function partAsker(members: readonly Pick<Candidate, 'name' | 'at' | 'ask'>[]): Candidate['ask'] {
  const gather = (values: unknown[]): unknown => {
    const gathered: Record<string, unknown> = {}
    for (const [index, { name }] of members.entries())
      if (values[index] !== undefined) writeMember(gathered, String(name), values[index])
    return gathered
  }
  return (slots) =>
    whenAllReady(
      members.map(({ at, ask }) => (ask ? ask(slots) : slots[at as number])),
      gather,
    )
}

/** Fails the bound fields for the names that no field reads. */
export function refuseUnknownKeys(bound: unknown, unknown: UnknownKeys = []): unknown {
  return unknown.reduce((result, { source, keys }) => withUnknownKeys(result, keys, source), bound)
}
