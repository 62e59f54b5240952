import type { AnySchema } from '@roamer/core'
import { mergeOptions } from '@roamer/core/internal'
import type { FastifySchema, RouteShorthandOptions } from 'fastify'
import { Binding, hooksFor } from './binding.ts'
import type { FastifyOptions } from './types.ts'

/** The type of `roamer`. */
export type Roamer = <S extends AnySchema>(
  schema: S,
  options?: FastifyOptions & {
    /** Ordinary route options: hooks, `bodyLimit`, a response schema. Its hooks run before the body is read. */
    readonly route?: RouteShorthandOptions
  },
) => { schema: FastifySchema & { roamer: S } }

/** Makes a `roamer` with these defaults. A route's parsers and decoders add to them. */
export function createRoamer(defaults: FastifyOptions = {}): Roamer {
  return (schema, { route = {}, ...options } = {}) => {
    const binding = new Binding(schema, mergeOptions(defaults, options))
    return { ...route, ...hooksFor(route, [binding], binding.readsBody), schema: { ...route.schema, roamer: schema } }
  }
}

/** Route options that bind a request into `request.parsed`: `app.post('/users', roamer(Schema), handler)`. */
export const roamer: Roamer = createRoamer()
