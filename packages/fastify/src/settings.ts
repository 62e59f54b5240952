import type { FastifyInstance } from 'fastify'
import { type RefusalLog, refusalLogOf } from './internals.ts'
import { type Poisons, poisonsOf } from './safe-body.ts'

/** What an app has set for a route, read once: `request.routeOptions` builds an object each time. */
export interface Settings {
  readonly bodyLimit: number
  readonly semicolonStartsQuery: boolean
  readonly poisons: Poisons
  readonly logRefusal: RefusalLog
}

interface RouterConfig {
  readonly useSemicolonDelimiter?: boolean
  readonly routerOptions?: RouterConfig
}

export function settingsOf(server: FastifyInstance, routeLimit?: number): Settings {
  const { useSemicolonDelimiter, routerOptions } = server.initialConfig as RouterConfig
  return {
    bodyLimit: routeLimit ?? (server.initialConfig.bodyLimit as number),
    semicolonStartsQuery: Boolean(routerOptions?.useSemicolonDelimiter || useSemicolonDelimiter),
    poisons: poisonsOf(server),
    logRefusal: refusalLogOf(server),
  }
}
