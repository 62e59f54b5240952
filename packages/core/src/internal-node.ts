/** What the Express and Fastify packages share with the core. They pin its exact version: this is no public API. */
export { bindIncoming, type Exchange } from './node/exchange.ts'
export { IncomingView } from './node/incoming.ts'
export type { Leftovers } from './node/leftovers.ts'
export { inThisContext } from './support/async-context.ts'
