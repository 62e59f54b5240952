import type { AnySchema } from '@roamer/core'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Anchor } from './anchor.ts'
import { Binding } from './binding.ts'
import { adoptRoute, checkRoute } from './on-route.ts'
import { checkPluginOptions } from './options.ts'
import { extendScope, scopeOf } from './scope.ts'
import type { FastifyOptions } from './types.ts'

/** Options of the plugin. All but `schema` are defaults for every `roamer` in the scope. */
export interface PluginOptions extends FastifyOptions {
  /** Binds every route of the scope with this schema. */
  readonly schema?: AnySchema | undefined
}

async function plugin(app: FastifyInstance, { schema, ...options }: PluginOptions): Promise<void> {
  checkPluginOptions(options, app.log)
  const binding = schema && new Binding(schema, {})
  extendScope(app, options, binding)
  if (!app.hasRequestDecorator('parsed')) app.decorateRequest('parsed')

  app.addHook('onRoute', function (route) {
    adoptRoute.call(this, route)
    checkRoute(this, route)
  })

  if (!binding) return
  binding.compiledFor(scopeOf(app).defaults)
  // A hook of the scope also reaches the routes that were declared before the plugin loaded.
  app.addHook('preParsing', new Anchor(binding, { bindsNotFound: false }).hook)
}

/** Sets defaults for the `roamer`s of a scope and, with `schema`, binds all its routes. */
export const roamerPlugin: FastifyPluginAsync<PluginOptions> = fastifyPlugin(plugin, { name: 'roamer', fastify: '5.x' })
