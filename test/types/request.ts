// Checked by tsc. Nothing here runs.
import { Type as OldType } from '@sinclair/typebox'
import { TypeCompiler } from '@sinclair/typebox/compiler'
import { Ajv } from 'ajv'
import { type } from 'arktype'
import { Hono } from 'hono'
import { hc, type InferRequestType } from 'hono/client'
import Joi from 'joi'
import { type AnySchema, type Field, type Infer, type Input, type RoamerError, r } from 'roamer'
import { toRequest } from 'roamer/client'
import { roamer } from 'roamer/hono'
import { Type } from 'typebox'
import { Compile } from 'typebox/compile'
import * as v from 'valibot'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'

type N = { n: number }
const jsonSchema = { type: 'object', properties: { n: { type: 'number' } }, required: ['n'] } as const
const validators = {
  zod: z.object({ n: z.number() }),
  zod3: r.standard(z3.object({ n: z3.number() }), { jsonSchema }),
  valibot: v.object({ n: v.number() }),
  ark: type({ n: 'number' }),
  typebox: Compile(Type.Object({ n: Type.Number() })),
  plain: Compile(jsonSchema),
  sinclair: TypeCompiler.Compile(OldType.Object({ n: OldType.Number() })),
  ajv: new Ajv().compile<N>(jsonSchema),
  asyncAjv: new Ajv().compile<N>({ $async: true, ...jsonSchema }),
  field: r.object({ n: r.number() }),
}

function appOf<S extends AnySchema>(schema: S) {
  return new Hono().post('/:n', roamer(schema), (c) => c.text(''))
}

type Numeric = number | `${number}`
type Sent = {
  param: { n: string | number }
  query: { n: Numeric }
  header: { n: Numeric }
  cookie: { n: Numeric }
  json: N
}
type Parsed = { params: N; query: N; headers: N; cookies: N; body: N }

const inEveryPart = <const Part>(part: Part) => ({
  params: part,
  query: part,
  headers: part,
  cookies: part,
  body: part,
})
const schemas = {
  zod: r.request(inEveryPart(validators.zod)),
  zod3: r.request(inEveryPart(validators.zod3)),
  valibot: r.request(inEveryPart(validators.valibot)),
  ark: r.request(inEveryPart(validators.ark)),
  typebox: r.request(inEveryPart(validators.typebox)),
  plain: r.request(inEveryPart(validators.plain)),
  sinclair: r.request(inEveryPart(validators.sinclair)),
  ajv: r.request(inEveryPart(validators.ajv)),
  asyncAjv: r.request(inEveryPart(validators.asyncAjv)),
  field: r.request(inEveryPart(validators.field)),
}
type Schemas = typeof schemas
type ForEach<T> = Record<keyof Schemas, T>
type SentFor<S extends AnySchema> = InferRequestType<ReturnType<typeof hc<ReturnType<typeof appOf<S>>>>[':n']['$post']>
type Both<A, B> = [A, B] extends [B, A] ? true : false

expectTypeOf<{ [K in keyof Schemas]: Infer<Schemas[K]> }>().toEqualTypeOf<ForEach<Parsed>>()
expectTypeOf<{ [K in keyof Schemas]: Input<Schemas[K]> }>().toEqualTypeOf<ForEach<Parsed>>()
expectTypeOf<{ [K in keyof Schemas]: Both<SentFor<Schemas[K]>, Sent> }>().toEqualTypeOf<ForEach<true>>()

const Standard = r.schema({
  typebox: r.standard(validators.typebox).optional(),
  ajv: r.standard(validators.asyncAjv),
  checked: r.int().validate(validators.sinclair).validate(validators.ajv),
})
expectTypeOf<Infer<typeof Standard>>().toEqualTypeOf<{ typebox?: N; ajv: N; checked: number }>()

// A function that is generic in a Standard Schema keeps its types.
type StandardOf<T> = { '~standard': z.ZodType<T, T>['~standard'] }
export function fieldOf<S extends StandardOf<unknown>>(
  schema: S,
): Field<NonNullable<S['~standard']['types']>['output'], NonNullable<S['~standard']['types']>['input']> {
  return r.standard(schema)
}

{
  // Joi knows the type that it gives only if it is told, and never the type that it takes.
  const Joied = r.request(inEveryPart(Joi.object<N>({ n: Joi.number() })))
  expectTypeOf<Infer<typeof Joied>>().toEqualTypeOf<Parsed>()
  const app = appOf(Joied)
  const { $post } = hc<typeof app>('')[':n']
  $post({ param: { n: '1' }, query: { n: 1 }, header: { n: '1' }, json: { n: 1 } })
  // @ts-expect-error: the body is required
  $post({ param: { n: '1' } })
}

{
  const Optional = z.object({ a: z.int().optional() })
  const Patch = r.request({ query: Optional, body: Optional.optional() })
  toRequest(Patch, { body: {} }, { url: '' })
  // @ts-expect-error: the body is required, whatever the validator makes of undefined
  toRequest(Patch, {}, { url: '' })
  const app = appOf(Patch)
  const { $post } = hc<typeof app>('')[':n']
  $post({ param: { n: '1' }, json: {} })
  // @ts-expect-error: the same for hc
  $post({ param: { n: '1' } })

  const Lenient = r.request({ body: r.standard(Optional).optional() })
  expectTypeOf<Infer<typeof Lenient>>().toEqualTypeOf<{ body?: { a?: number | undefined } }>()
  const lenient = appOf(Lenient)
  hc<typeof lenient>('')[':n'].$post({ param: { n: '1' } })

  const flat = appOf(r.schema({ a: r.int().optional() }, { requireBody: true }))
  hc<typeof flat>('')[':n'].$post({ param: { n: '1' }, json: {} })
  // @ts-expect-error: and for requireBody
  hc<typeof flat>('')[':n'].$post({ param: { n: '1' } })
}

{
  const base = r.request({ headers: r.object({ requestId: r.int() }), body: validators.typebox })
  const Extended = base.extend({ user: r.bearer(), note: r.string() })
  expectTypeOf<Infer<typeof Extended>>().toEqualTypeOf<{
    headers: { requestId: number }
    body: N
    user: string
    note: string
  }>()
  const app = appOf(Extended)
  const { $post } = hc<typeof app>('')[':n']
  const header = { 'request-id': 1, authorization: 'Bearer t' } as const
  $post({ param: { n: '1' }, header, json: { n: 1, note: 'a' } })
  // @ts-expect-error: the field beside the body is required
  $post({ param: { n: '1' }, header, json: { n: 1 } })

  const upload = appOf(r.request({ body: validators.typebox }).extend({ file: r.file() }))
  hc<typeof upload>('')[':n'].$post({ param: { n: '1' }, form: { n: 1, file: new File([], 'a') } })
}

{
  // The route may have more params than the part names.
  const app = new Hono().get('/:org/:n', roamer(r.request({ params: validators.zod })), (c) => c.text(''))
  hc<typeof app>('')[':org'][':n'].$get({ param: { org: 'a', n: 1 } })
  // @ts-expect-error: but those are required
  hc<typeof app>('')[':org'][':n'].$get({ param: { org: 'a' } })
}

// A validator that is compiled in place keeps its type.
const InPlace = r.request({
  query: Compile(Type.Object({ n: Type.Number() })),
  headers: TypeCompiler.Compile(OldType.Object({ n: OldType.Number() })),
  cookies: r.standard(Compile(jsonSchema)),
  body: new Ajv().compile<N>(jsonSchema),
})
expectTypeOf<Infer<typeof InPlace>>().toEqualTypeOf<Omit<Parsed, 'params'>>()

// So does one that is given to a generic function.
const withBody = <Body extends z.ZodType>(body: Body) => r.request({ body })
expectTypeOf<Infer<ReturnType<typeof withBody<typeof validators.zod>>>>().toEqualTypeOf<{ body: N }>()

// @ts-expect-error: no such part
r.request({ params: validators.zod, querystring: validators.zod })
// @ts-expect-error: not compiled
r.request({ body: Type.Object({}) })
// @ts-expect-error: not compiled
r.standard(jsonSchema)

declare const error: RoamerError
for (const detail of error.details()) {
  expectTypeOf(detail.path).toEqualTypeOf<(string | number)[]>()
  expectTypeOf(detail.cause).toEqualTypeOf<object | undefined>()
  if (detail.rule === 'string.min') expectTypeOf(detail.params.min).toEqualTypeOf<number>()
}
