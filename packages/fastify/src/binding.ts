import { type AnySchema, SchemaError } from '@roamer/core'
import { createPlan, MissingExtension, mergeOptions, type Plan } from '@roamer/core/internal'
import { bindIncoming } from '@roamer/core/internal-node'
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify'
import { FastifyExchange } from './exchange.ts'
import { hideBody, showBody } from './payload.ts'
import { describeRoute } from './swagger.ts'
import type { FastifyOptions } from './types.ts'

/** The decoration that holds the plugin's options for a scope. */
export const DEFAULTS: unique symbol = Symbol('roamer.defaults')

/** The key in a route's `config` that lists its bindings, outermost first. */
const BINDINGS = Symbol('roamer.bindings')

const NO_DEFAULTS: FastifyOptions = {}

export function defaultsOf(server: FastifyInstance): FastifyOptions {
  return (server as FastifyInstance & { [DEFAULTS]?: FastifyOptions })[DEFAULTS] ?? NO_DEFAULTS
}

interface Compiled {
  readonly defaults: FastifyOptions
  readonly options: FastifyOptions
  readonly plan: Plan<unknown>
}

/** A schema on its way onto routes. Its final options depend on the scope that a route turns out to be in. */
export class Binding {
  readonly schema: AnySchema
  readonly readsBody: boolean
  /** The `preHandler` hook. */
  readonly bind: (
    this: FastifyInstance,
    request: FastifyRequest,
    reply: FastifyReply,
    done: (error?: Error) => void,
  ) => void
  private readonly options: FastifyOptions
  private readonly compiled: Compiled[] = []

  constructor(schema: AnySchema, options: FastifyOptions) {
    this.schema = schema
    this.options = options
    try {
      this.readsBody = this.compiledFor(NO_DEFAULTS).plan.readsBody
    } catch (error) {
      // The plugin may yet supply it. If it is a decoder, the body is needed.
      if (!(error instanceof MissingExtension)) throw error
      this.readsBody = true
    }
    const binding = this
    this.bind = function (request, reply, done) {
      const { plan, options } = binding.compiledFor(defaultsOf(this))
      bindIncoming(plan, new FastifyExchange(request, reply, done, options.onError))
    }
  }

  optionsIn(defaults: FastifyOptions): FastifyOptions {
    return mergeOptions(defaults, this.options)
  }

  compiledFor(defaults: FastifyOptions): Compiled {
    for (const known of this.compiled) if (known.defaults === defaults) return known
    const options = this.optionsIn(defaults)
    const compiled = { defaults, options, plan: createPlan(this.schema, options) }
    this.compiled.push(compiled)
    return compiled
  }
}

/** The bindings in a route's `config`. */
export function bindingsOf(config: unknown): readonly Binding[] {
  return (config as { [BINDINGS]?: Binding[] } | undefined)?.[BINDINGS] ?? []
}

/** The hooks and config that put `bindings` on a route, around the route's own. Applying them again changes nothing. */
export function hooksFor(
  route: RouteShorthandOptions,
  bindings: readonly Binding[],
  readsBody: boolean,
  defaults: FastifyOptions = NO_DEFAULTS,
): RouteShorthandOptions {
  if (readsBody && route.schema?.body !== undefined) {
    throw new SchemaError(
      'Roamer reads the body of this route, so its schema.body would always fail. Describe the body in the Roamer schema only.',
    )
  }
  const described = bindings.map((binding) => ({ schema: binding.schema, options: binding.optionsIn(defaults) }))
  const config = { ...route.config, ...describeRoute(route, described), [BINDINGS]: bindings }
  const ours: unknown[] = [hideBody, showBody, ...bindings.map(({ bind }) => bind)]
  const theirs = <Hook>(hooks: Hook | Hook[] | undefined): Hook[] =>
    ([hooks ?? []].flat() as Hook[]).filter((hook) => !ours.includes(hook))
  return {
    preParsing: [...theirs(route.preParsing), ...(readsBody ? [hideBody] : [])],
    preValidation: [...(readsBody ? [showBody] : []), ...theirs(route.preValidation)],
    preHandler: [...theirs(route.preHandler), ...bindings.map(({ bind }) => bind)],
    config,
  }
}
