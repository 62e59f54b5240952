/** What `request.parsed` is on a route with several schemas. */
import { layOver } from '@roamer/core/internal'
import type { FastifyRequest } from 'fastify'
import { bindsEarly, type Compiled } from './binding.ts'
import type { Step } from './exchange.ts'

const RESULTS = Symbol('roamer.results')

type WithResults = FastifyRequest & { [RESULTS]?: unknown[] }

/** The rule for the schema at `index` of a route's, which are listed outermost first. */
export function parsedRule(all: readonly Compiled[], index: number): Step['parsedFrom'] {
  const runInOrder = all.every((each, at) => !bindsEarly(each) || all.slice(0, at).every(bindsEarly))
  if (runInOrder) return all[index]?.options.merge ? (request, value) => layOver(request.parsed, value) : replace
  // A route's schema is bound ahead of its scope's, and is still the one that its handler is typed by.
  return (request: WithResults, value) => {
    request[RESULTS] ??= []
    request[RESULTS][index] = value
    // `reduce` skips the holes, which are the schemas that have not run yet.
    return request[RESULTS].reduce((earlier, result, at) =>
      all[at]?.options.merge ? layOver(earlier, result) : result,
    )
  }
}

function replace(_request: FastifyRequest, value: unknown): unknown {
  return value
}
