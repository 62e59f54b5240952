// The parts of one request, as each library writes them. Bun, Deno and workerd load this too.
import { Type as OldType } from '@sinclair/typebox'
import { TypeCompiler } from '@sinclair/typebox/compiler'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { Ajv } from 'ajv'
import { type } from 'arktype'
import Joi from 'joi'
import { r } from 'roamer'
import { Type } from 'typebox'
import { Compile } from 'typebox/compile'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'

const mapParts = (parts, convert) =>
  Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, convert(part, name)]))

const closed = (properties, required) => ({ type: 'object', properties, required, additionalProperties: false })

const JSON_SCHEMAS = {
  params: closed({ id: { type: 'integer' } }, ['id']),
  query: closed({ page: { type: 'integer', default: 1 }, tags: { type: 'array', items: { type: 'string' } } }, []),
  headers: closed({ 'X-Version': { type: 'integer' } }, ['X-Version']),
  cookies: closed({ dark: { type: 'boolean' } }, []),
  body: closed(
    {
      title: { type: 'string', minLength: 1 },
      done: { type: 'boolean', default: false },
      rows: { type: 'array', items: closed({ qty: { type: 'integer', minimum: 1 } }, ['qty']) },
    },
    ['title', 'rows'],
  ),
}

function typeBoxParts(T) {
  const strict = (properties) => T.Object(properties, { additionalProperties: false })
  return {
    params: strict({ id: T.Integer() }),
    query: strict({ page: T.Integer({ default: 1 }), tags: T.Optional(T.Array(T.String())) }),
    headers: strict({ 'X-Version': T.Integer() }),
    cookies: strict({ dark: T.Optional(T.Boolean()) }),
    body: strict({
      title: T.String({ minLength: 1 }),
      done: T.Boolean({ default: false }),
      rows: T.Array(strict({ qty: T.Integer({ minimum: 1 }) })),
    }),
  }
}

function zodParts(z) {
  const int = z.number().int()
  return {
    params: z.strictObject({ id: int }),
    query: z.strictObject({ page: int.default(1), tags: z.array(z.string()).optional() }),
    headers: z.strictObject({ 'X-Version': int }),
    cookies: z.strictObject({ dark: z.boolean().optional() }),
    body: z.strictObject({
      title: z.string().min(1),
      done: z.boolean().default(false),
      rows: z.array(z.strictObject({ qty: int.min(1) })),
    }),
  }
}

const integer = v.pipe(v.number(), v.integer())
const valibot = {
  params: v.strictObject({ id: integer }),
  query: v.strictObject({ page: v.optional(integer, 1), tags: v.optional(v.array(v.string())) }),
  headers: v.strictObject({ 'X-Version': integer }),
  cookies: v.strictObject({ dark: v.optional(v.boolean()) }),
  body: v.strictObject({
    title: v.pipe(v.string(), v.minLength(1)),
    done: v.optional(v.boolean(), false),
    rows: v.array(v.strictObject({ qty: v.pipe(integer, v.minValue(1)) })),
  }),
}

const strict = (shape) => r.object(shape, { unknownKeys: 'reject' })

const interpreted = {
  'Zod 4': zodParts(z),
  'Zod 3': mapParts(zodParts(z3), (part, name) => r.standard(part, { jsonSchema: JSON_SCHEMAS[name] })),
  Valibot: mapParts(valibot, (part) => toStandardJsonSchema(part)),
  ArkType: {
    params: type({ '+': 'reject', id: 'number.integer' }),
    query: type({ '+': 'reject', page: 'number.integer = 1', 'tags?': 'string[]' }),
    headers: type({ '+': 'reject', 'X-Version': 'number.integer' }),
    cookies: type({ '+': 'reject', 'dark?': 'boolean' }),
    body: type({
      '+': 'reject',
      title: 'string > 0',
      done: 'boolean = false',
      rows: type({ '+': 'reject', qty: 'number.integer >= 1' }).array(),
    }),
  },
  Joi: {
    params: Joi.object({ id: Joi.number().integer().required() }),
    query: Joi.object({ page: Joi.number().integer().default(1), tags: Joi.array().items(Joi.string()) }),
    headers: Joi.object({ 'X-Version': Joi.number().integer().required() }),
    cookies: Joi.object({ dark: Joi.boolean() }),
    body: Joi.object({
      title: Joi.string().required(),
      done: Joi.boolean().default(false),
      rows: Joi.array()
        .items(Joi.object({ qty: Joi.number().integer().min(1).required() }))
        .required(),
    }),
  },
  Roamer: {
    params: strict({ id: r.int() }),
    query: strict({ page: r.int().default(1), tags: r.array(r.string()).optional() }),
    headers: strict({ 'X-Version': r.int() }),
    cookies: strict({ dark: r.boolean().optional() }),
    body: strict({
      title: r.string().min(1),
      done: r.boolean().default(false),
      rows: r.array(strict({ qty: r.int().min(1) })),
    }),
  },
}

/** These libraries generate code, which an older worker may not do. There they are left out. */
function compiledLibraries() {
  const ajv = new Ajv({ useDefaults: true })
  try {
    return {
      'typebox 1': mapParts(typeBoxParts(Type), (part) => Compile(part)),
      'typebox 1 with JSON Schema': mapParts(JSON_SCHEMAS, (part) => Compile(part)),
      '@sinclair/typebox': mapParts(typeBoxParts(OldType), (part) => TypeCompiler.Compile(part)),
      Ajv: mapParts(JSON_SCHEMAS, (part) => ajv.compile(part)),
      'Ajv with $async': mapParts(JSON_SCHEMAS, (part) => ajv.compile({ $async: true, ...part })),
    }
  } catch (error) {
    if (error instanceof EvalError) return {}
    throw error
  }
}

export const compiled = compiledLibraries()

/** Every object refuses unknown keys. */
export const libraries = { ...interpreted, ...compiled }

export const EVERY_FORMAT = { accept: ['json', 'xml', 'form', 'multipart'] }
