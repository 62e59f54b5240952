import type { AnySchema, RoamerError, RoamerOptions } from '@roamer/core'
import type { FastifyReply, FastifyRequest } from 'fastify'

/** Options of `roamer` and of the plugin. */
export interface FastifyOptions extends RoamerOptions {
  /**
   * What to do with a refused request: answer with problem+json, pass it to the error handler, or
   * call this, which answers as a handler does. Default: `'respond'`.
   */
  readonly onError?:
    | 'respond'
    | 'forward'
    | ((error: RoamerError, request: FastifyRequest, reply: FastifyReply) => unknown)
    | undefined
}

/**
 * Types `request.parsed` for the plugin's `schema` option, where no route can infer it. Augment it:
 * `declare module 'roamer/fastify' { interface Register { parsed: Infer<typeof Schema> } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface Register {}

type ParsedOf<RouteSchema> = RouteSchema extends { roamer: AnySchema<infer T> }
  ? T
  : Register extends { parsed: infer T }
    ? T
    : unknown

declare module 'fastify' {
  interface FastifyRequest<
    RouteGeneric,
    RawServer,
    RawRequest,
    SchemaCompiler,
    TypeProvider,
    ContextConfig,
    Logger,
    RequestType,
  > {
    /** What `roamer` bound. */
    parsed: ParsedOf<SchemaCompiler>
    /** The body's bytes after decompression, with `preserveBody: true`. */
    rawBody?: Buffer
  }

  interface FastifySchema {
    /** Set by `roamer(Schema)`, to carry the type of `request.parsed`. */
    roamer?: AnySchema
  }
}
