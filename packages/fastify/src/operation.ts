/** Laying what Roamer knows of a route over the operation that @fastify/swagger wrote for it. */
import type { AnySchema } from '@roamer/core'
import { mergeOptions } from '@roamer/core/internal'
import { type OpenAPIOptions, type Operation, toOpenAPI } from '@roamer/core/openapi'
import type { FastifyOptions } from './types.ts'

export interface Described {
  readonly schema: AnySchema
  readonly options: FastifyOptions
}

export type Written = Partial<Operation>

export function laidOver(
  written: Written,
  path: string,
  described: readonly Described[],
  target: OpenAPIOptions,
): Written {
  const options = described.map((each) => each.options).reduce(mergeOptions)
  const schemas = described.map(({ schema }) => schema)
  const { parameters, responses, ...body } = toOpenAPI(schemas, { ...options, ...target })
  const ours = parameters.filter((each) => each.in !== 'path' || path.includes(`{${each.name}}`))
  const keyOf = (each: Operation['parameters'][number]): string =>
    `${each.in} ${each.in === 'header' ? each.name.toLowerCase() : each.name}`
  const others = written.parameters?.filter((each) => !ours.map(keyOf).includes(keyOf(each))) ?? []
  // Any other `onError` answers in its own way.
  const responds = described.some(({ options }) => (options.onError ?? 'respond') === 'respond')
  return {
    ...written,
    parameters: [...ours, ...others],
    ...body,
    responses: { ...(responds && responses), ...written.responses },
  }
}
