import { type AnySchema, SchemaError } from '@roamer/core'
import { createPlan, MissingExtension, mergeRouteOptions, type Plan } from '@roamer/core/internal'
import type { FastifyOptions } from './types.ts'

export const NO_DEFAULTS: FastifyOptions = {}

/** A schema with its final options. */
export interface Compiled {
  readonly options: FastifyOptions
  readonly plan: Plan<unknown>
}

/** A schema on its way onto routes. Its final options depend on the scope that a route turns out to be in. */
export class Binding {
  readonly schema: AnySchema
  private readonly options: FastifyOptions
  private readonly compiled = new WeakMap<FastifyOptions, Compiled>()

  constructor(schema: AnySchema, options: FastifyOptions) {
    this.schema = schema
    this.options = options
  }

  /** Whether it has `merge: true` of its own. */
  get merges(): boolean {
    return this.options.merge === true
  }

  /** Compiles with no defaults, so that a mistake is thrown where it was made. The plugin may yet supply a parser or decoder. */
  compiledAlone(): Compiled | undefined {
    try {
      return this.compiledFor(NO_DEFAULTS)
    } catch (error) {
      if (error instanceof MissingExtension) return undefined
      throw error
    }
  }

  optionsIn(defaults: FastifyOptions): FastifyOptions {
    return mergeRouteOptions(defaults, this.options)
  }

  compiledFor(defaults: FastifyOptions): Compiled {
    const known = this.compiled.get(defaults)
    if (known) return known
    const options = this.optionsIn(defaults)
    const { hook = 'preHandler' } = options
    if (hook !== 'preHandler' && hook !== 'preValidation')
      throw new SchemaError("The option hook is 'preHandler' or 'preValidation'.")
    const compiled = { options, plan: createPlan(this.schema, options) }
    this.compiled.set(defaults, compiled)
    return compiled
  }
}

/** Whether it binds ahead of Fastify's validation and of the hooks around that. */
export function bindsEarly({ options }: Compiled): boolean {
  return options.hook === 'preValidation'
}

/** Refuses a `schema.body` that Fastify would check before there is a body. */
export function checkBodySchema(schema: { readonly body?: unknown } | undefined, all: readonly Compiled[]): void {
  const readers = all.filter(({ plan }) => plan.readsBody)
  if (schema?.body === undefined || readers.length === 0 || readers.some(bindsEarly)) return
  throw new SchemaError(
    'Roamer reads the body of this route, so its schema.body would always fail. ' +
      "Describe the body in the Roamer schema only, or give roamer the option hook: 'preValidation'.",
  )
}
