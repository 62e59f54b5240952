// Checked by tsc. Nothing here runs.
import type { FastifyDynamicSwaggerOptions } from '@fastify/swagger'
import { type } from 'arktype'
import type { OpenAPIV3, OpenAPIV3_1 } from 'openapi-types'
import { type Infer, type Input, r } from 'roamer'
import { toOpenAPI } from 'roamer/openapi'
import * as v from 'valibot'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

const Libraries = r.schema({
  zod: r.standard(z.object({ page: z.number().default(1), at: z.date() })).wholeQuery(),
  zodAsync: r.standard(z.string().transform(async (text) => text.length)),
  valibot: r.standard(v.pipe(v.string(), v.transform(Number))),
  valibotAsync: r.standard(v.arrayAsync(v.picklist(['a', 'b']))).optional(),
  ark: r.standard(type({ n: 'string.numeric.parse' })).nullable(),
  validated: r.string().validate(z.string().transform(Number)).trim().validate(v.string()).validate(type('string')),
})

expectTypeOf<Infer<typeof Libraries>>().toEqualTypeOf<{
  zod: { page: number; at: Date }
  zodAsync: number
  valibot: number
  valibotAsync?: ('a' | 'b')[]
  ark: { n: number } | null
  validated: string
}>()
expectTypeOf<Input<typeof Libraries>['zodAsync']>().toEqualTypeOf<string>()
expectTypeOf<Input<typeof Libraries>['ark']>().toEqualTypeOf<{ n: string } | null>()

// @ts-expect-error: not a Standard Schema
r.standard({ parse: String })

const components: OpenAPIV3_1.ComponentsObject = {}
const operation = toOpenAPI(Libraries, { components })
const paths = {
  '/a': { post: operation },
  '/b': { post: { ...operation, summary: 'B', responses: { ...operation.responses, 200: { description: 'OK' } } } },
}
const info = { title: 'Test', version: '1' }

export const modern: OpenAPIV3_1.Document = { openapi: '3.1.0', info, paths, components }
export const old: OpenAPIV3.Document = { openapi: '3.0.3', info, paths }
export const plugin: FastifyDynamicSwaggerOptions = { openapi: { openapi: '3.1.0', info, paths } }
