import type { AnySchema, RoamerError } from '@roamer/core'
import type { LaidOver, RouteOptions } from '@roamer/core/internal'
import type { FastifyReply, FastifyRequest } from 'fastify'

/** Options of `roamer` and of the plugin. */
export interface FastifyOptions extends RouteOptions {
  /**
   * What to do with a refused request: answer with problem+json, pass it to the error handler, or
   * call this, which answers as a handler does. Default: `'respond'`.
   */
  readonly onError?:
    | 'respond'
    | 'forward'
    | ((error: RoamerError, request: FastifyRequest, reply: FastifyReply) => unknown)
    | undefined
  /**
   * When to bind. `'preHandler'` is after every hook, so that authentication anywhere runs before the body is read.
   * `'preValidation'` is before the `preValidation` and `preHandler` hooks, which then see `request.body` and
   * `request.parsed`. Default: `'preHandler'`.
   */
  readonly hook?: 'preValidation' | 'preHandler' | undefined
  /** Lays the result over what an earlier schema bound, such as the scope's, instead of replacing it. Default: `false`. */
  readonly merge?: boolean | undefined
}

/**
 * Types `request.parsed` for the plugin's `schema` option, where no route can infer it. Augment it:
 * `declare module 'roamer/fastify' { interface Register { parsed: Infer<typeof Schema> } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface Register {}

type Registered = Register extends { parsed: infer T } ? T : unknown

/** Tells the type of `request.parsed` that the route has `merge: true`. No value has this key. */
export type Merging<Merge extends boolean> = [Merge] extends [true] ? { '~merge': true } : unknown

type ParsedOf<RouteSchema> = RouteSchema extends { roamer: AnySchema<infer T> }
  ? RouteSchema extends Merging<true>
    ? LaidOver<Registered, T>
    : T
  : Registered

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
