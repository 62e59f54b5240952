/** What the plugin leaves on a Fastify scope, and the scopes inside it inherit. */
import { mergeRouteOptions } from '@roamer/core/internal'
import type { FastifyInstance } from 'fastify'
import { type Binding, NO_DEFAULTS } from './binding.ts'
import type { FastifyOptions } from './types.ts'

export interface Scope {
  readonly defaults: FastifyOptions
  /** The schemas that bind every route, outermost first. */
  readonly bindings: readonly Binding[]
}

const SCOPE = Symbol('roamer.scope')

const NO_SCOPE: Scope = { defaults: NO_DEFAULTS, bindings: [] }

export function scopeOf(server: FastifyInstance): Scope {
  return (server as FastifyInstance & { [SCOPE]?: Scope })[SCOPE] ?? NO_SCOPE
}

/** Lays options over those that the scope has, and adds a schema to its own. */
export function extendScope(server: FastifyInstance, options: FastifyOptions, binding: Binding | undefined): void {
  const { defaults, bindings } = scopeOf(server)
  const scope: Scope = {
    defaults: mergeRouteOptions(defaults, options),
    bindings: binding ? [...bindings, binding] : bindings,
  }
  // Assigned, not decorated, as Fastify lets no scope decorate a name again.
  Object.assign(server, { [SCOPE]: scope })
}
