import { mistake } from '../errors/failure.ts'
import { defineParser, fieldByField } from './define.ts'
import type { Parser } from './parser.ts'

/** Reads what earlier middleware left: `res.locals`, Fastify's decorated request, `c.get`. */
export function contextParser(): Parser {
  return defineParser('context', ({ fields }) =>
    fieldByField(fields, (request, { name, required, nullable }) => {
      const value = request.context(name)
      // `null` is how a Fastify decorator says "not set".
      if (value !== undefined && (value !== null || nullable)) return value
      return required
        ? mistake(`no middleware left "${name}" in the context. Set it before roamer runs, or make the field optional.`)
        : undefined
    }),
  )
}
