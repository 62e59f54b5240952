/** A request, as parsers and `after` see it on every framework. */
export interface RoamerRequest {
  readonly method: string
  /** Still percent-encoded. Absolute for a Fetch request; the path and query for a Node one. */
  readonly url: string
  /** The framework's own object: `req`, Fastify's `request`, Hono's `c`, or the Fetch `Request`. */
  readonly raw: unknown
  /** A header by its name in any letter case. Repeated lines come joined. */
  header(name: string): string | undefined
  /** A decoded param of the route. A wildcard may come as its segments. */
  param(name: string): string | readonly string[] | undefined
  /** What earlier middleware left under this name. */
  context(name: string): unknown
}
