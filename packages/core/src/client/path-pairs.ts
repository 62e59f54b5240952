import { SchemaError } from '../errors/errors.ts'
import type { Flat } from '../schema/infer.ts'
import type { AnySchema, Input, SourceOf } from '../schema/schema.ts'
import { readMember } from '../support/own.ts'
import { isSame } from './datum.ts'
import { describeMember, hasMembers } from './describe.ts'
import type { FieldEntry } from './fields.ts'
import { mirrorOf } from './mirror.ts'
import { decodedSegments, pairsText, paramOf } from './path.ts'
import { checkReadBack } from './read-back.ts'

/** Options of `toPathPairs`. */
export interface PathPairsOptions {
  /** Leave out `''`, `null` and empty lists. `0` and `false` are written. Default: `false`. */
  readonly omitEmpty?: boolean | undefined
}

type PairKeys<S extends AnySchema> = {
  [K in keyof S['shape']]: SourceOf<S['shape'][K], S['~options']> extends 'pathPairs' ? K : never
}[keyof S['shape']]

/** The value that `toPathPairs` takes: the schema's `Input`, of which only the path pairs are required. */
export type PathPairsInput<S extends AnySchema> = Flat<Pick<Input<S>, PairKeys<S> & keyof Input<S>> & Partial<Input<S>>>

/**
 * Writes the schema's `.pathPairs()` fields as `/apple/1/pear/2`, or `''` if none is given.
 * Throws a `TypeError` that names the field if a value cannot be written, or would be read as another.
 */
export function toPathPairs<S extends AnySchema>(
  schema: S,
  value: PathPairsInput<S>,
  { omitEmpty = false }: PathPairsOptions = {},
): string {
  const mirror = mirrorOf(schema)
  if (!hasMembers(value)) throw new TypeError("Expected the value as an object, by the schema's keys.")
  const { naming, empty } = schema.def.options
  const setting = { source: 'path', inBody: false, naming, unset: empty === 'unset' }
  const entries = mirror.layout.fields.flatMap(({ key, def, places }): FieldEntry[] => {
    const place = places.find(({ pairsIn }) => pairsIn !== undefined)
    const given = readMember(value, key)
    const isEmpty = given === '' || given === null || isSame(given, [])
    if (!place || (omitEmpty && isEmpty) || (given === undefined && places.length > 1)) return []
    return [{ ...place, key, def, datum: describeMember(def, given, key, setting) }]
  })
  if (!mirror.layout.fields.some(({ places }) => places.some(({ pairsIn }) => pairsIn !== undefined)))
    throw new SchemaError("The schema has no path pairs. Give its fields a source such as .pathPairs('*').")

  const pairs = pairsText(entries)
  const text = pairs && `/${pairs}`
  const params = new Map(entries.map((entry) => [paramOf(entry), decodedSegments(pairs)]))
  checkReadBack(mirror, entries, { path: { text, params } })
  return text
}
