/** Generated schemas, with the same rules in every library. */
import * as v from 'valibot'
import { z } from 'zod'
import { r } from '../library.js'
import { closed } from './order.ts'
import { int, many, pick, word } from './random.ts'

/** The `types` group writes out the source text of `roamer` and `zod`. */
const KINDS = [
  {
    type: 'string',
    roamer: () => r.string().min(1).max(80),
    zod: () => z.string().min(1).max(80),
    valibot: () => v.pipe(v.string(), v.minLength(1), v.maxLength(80)),
    json: { type: 'string', minLength: 1, maxLength: 80 },
    value: word,
  },
  {
    type: 'string | undefined',
    roamer: () => r.string().optional(),
    zod: () => z.string().optional(),
    valibot: () => v.optional(v.string()),
    json: { type: 'string' },
    optional: true,
    value: word,
  },
  {
    type: 'number',
    roamer: () => r.int().min(0).default(1),
    zod: () => z.number().int().min(0).default(1),
    zodText: () => z.coerce.number().int().min(0).default(1),
    valibot: () => v.optional(v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(0)), '1'),
    json: { type: 'integer', minimum: 0, default: 1 },
    optional: true,
    value: () => int(0, 5000),
  },
  {
    type: 'number',
    roamer: () => r.number().max(1000),
    zod: () => z.number().max(1000),
    zodText: () => z.coerce.number().max(1000),
    valibot: () => v.pipe(v.string(), v.toNumber(), v.maxValue(1000)),
    json: { type: 'number', maximum: 1000 },
    value: () => int(0, 9999) / 10,
  },
  {
    type: 'boolean',
    roamer: () => r.boolean(),
    zod: () => z.boolean(),
    zodText: () => z.stringbool(),
    valibot: () => v.pipe(v.string(), v.parseBoolean()),
    json: { type: 'boolean' },
    value: () => int(0, 1) === 1,
  },
  {
    type: "'low' | 'mid' | 'high'",
    roamer: () => r.enum(['low', 'mid', 'high']),
    zod: () => z.enum(['low', 'mid', 'high']),
    valibot: () => v.picklist(['low', 'mid', 'high']),
    json: { type: 'string', enum: ['low', 'mid', 'high'] },
    value: () => pick(['low', 'mid', 'high']),
  },
]

export type Kind = (typeof KINDS)[number]
export type Fields = readonly (readonly [name: string, kind: Kind])[]

export const fieldsOf = (count: number): Fields => many(count, (at) => [`${word()}${at}`, pick(KINDS)] as const)

export function shapeOf<T>(fields: Fields, member: (kind: Kind) => T): Record<string, T> {
  return Object.fromEntries(fields.map(([name, kind]) => [name, member(kind)]))
}

export const sampleOf = (fields: Fields): object => shapeOf(fields, (kind) => kind.value())

export const roamerOf = (fields: Fields, options: Parameters<typeof r.schema>[1] = {}) =>
  r.schema(
    shapeOf(fields, (kind) => kind.roamer()),
    options,
  )

export const zodOf = (fields: Fields, as: 'json' | 'text'): z.ZodType =>
  z.object(shapeOf(fields, (kind) => (as === 'text' && kind.zodText ? kind.zodText() : kind.zod())))

export const valibotOf = (fields: Fields): v.GenericSchema => v.object(shapeOf(fields, (kind) => kind.valibot()))

export const jsonSchemaOf = (fields: Fields): object =>
  closed(
    shapeOf(fields, (kind) => ({ ...kind.json })),
    ...fields.filter(([, kind]) => kind.optional).map(([name]) => name),
  )

/** The rest of an application. Nothing in it is random, so that a server and its client agree on it. */
export const OTHERS: readonly Fields[] = many(20, (at) => [
  ...KINDS.map((kind, index) => [`field${at}x${index}`, kind] as const).filter((_, index) => (at + index) % 3 > 0),
  ...many(at % 7, (index) => [`extra${at}x${index}`, KINDS[(at * index) % KINDS.length] as Kind] as const),
])
