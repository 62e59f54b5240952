import type { AnySchema } from '@roamer/core'
import { mergeOptions } from '@roamer/core/internal'
import type { FastifyInstance, FastifyPluginAsync, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Binding, bindingsOf, DEFAULTS, defaultsOf, hooksFor } from './binding.ts'
import { hideBody, showBody } from './payload.ts'
import type { FastifyOptions } from './types.ts'

/** Options of the plugin. All but `schema` are defaults for every `roamer` in the scope. */
export interface PluginOptions extends FastifyOptions {
  /** Binds every route of the scope with this schema. */
  readonly schema?: AnySchema | undefined
}

async function plugin(app: FastifyInstance, { schema, ...options }: PluginOptions): Promise<void> {
  // Assigned, not decorated, so that a nested scope can lay its options over its parent's.
  Object.assign(app, { [DEFAULTS]: mergeOptions(defaultsOf(app), options) })
  if (!app.hasRequestDecorator('parsed')) app.decorateRequest('parsed')
  const scoped = schema && new Binding(schema, {})
  const scopeReadsBody = scoped?.compiledFor(defaultsOf(app)).plan.readsBody

  app.addHook('onRoute', function (route) {
    const found = bindingsOf(route.config)
    // A route's own schema is bound last, and so is the one that its handler sees.
    const own = found.filter((binding) => binding.schema === route.schema?.roamer)
    const bindings = [...found.filter((binding) => !own.includes(binding)), ...(scoped ? [scoped] : []), ...own]
    if (bindings.length === 0) return
    const defaults = defaultsOf(this)
    const readsBody = bindings.map((binding) => binding.compiledFor(defaults).plan.readsBody).includes(true)
    Object.assign(route, hooksFor(route, bindings, readsBody, defaults))
  })

  // The scope's hooks run before a route's, and should see the real headers too.
  app.addHook('preValidation', showBody)
  if (!scoped) return

  // `onRoute` misses the routes that were declared before the plugin loaded. The scope's hooks do not.
  const missed = (request: FastifyRequest): boolean =>
    !request.is404 && !bindingsOf(request.routeOptions.config).includes(scoped)
  if (scopeReadsBody)
    app.addHook('preParsing', (request, reply, payload, done) =>
      missed(request) ? hideBody(request, reply, payload, done) : done(),
    )
  app.addHook('preHandler', function (request, reply, done) {
    if (missed(request)) scoped.bind.call(this, request, reply, done)
    else done()
  })
}

/** Sets defaults for the `roamer`s of a scope and, with `schema`, binds all its routes. */
export const roamerPlugin: FastifyPluginAsync<PluginOptions> = fastifyPlugin(plugin, { name: 'roamer', fastify: '5.x' })
