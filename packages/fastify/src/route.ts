import { type AnySchema, SchemaError } from '@roamer/core'
import { mergeRouteOptions } from '@roamer/core/internal'
import type { FastifySchema, RouteShorthandOptions } from 'fastify'
import { Anchor } from './anchor.ts'
import { Binding, checkBodySchema, NO_DEFAULTS } from './binding.ts'
import { isVisitedMark } from './internals.ts'
import { bindingsOf, listing, watchNewApps } from './on-route.ts'
import { checkDefaults, type MixedOptions, splitOptions } from './options.ts'
import { describeRoute, markRoute } from './swagger.ts'
import type { FastifyOptions, Merging } from './types.ts'

/** A `preParsing` hook that fits a route of any server, and has no say in its type arguments. */
type AnyParsingHook = (request: unknown, reply: unknown, payload: unknown, done: () => void) => void

/** Infers which options `route` has, and leaves their types to `RouteShorthandOptions`. */
type KeysOf<Given> = { readonly [Key in keyof Given & keyof RouteShorthandOptions]: unknown }

type Route<RouteSchema, Given> = RouteShorthandOptions & { readonly schema?: RouteSchema } & KeysOf<Given>

/** Declares those options, so that spreading them over the same key does not compile. `never` fits the routes of any server. */
type PassedOn<Given> = { [Key in keyof Given as Exclude<Key, 'schema' | 'preParsing'>]: never }

/** `route` may come from another `roamer`, whose result is not the one that the handler gets. */
type WithoutRoamer<Schema> = Schema extends { roamer: AnySchema } ? Omit<Schema, 'roamer' | '~merge'> : Schema

/** The type of `roamer`. `MergeByDefault` is the `merge` that `createRoamer` was given. */
export type Roamer<MergeByDefault extends boolean = false> = <
  S extends AnySchema,
  const RouteSchema extends FastifySchema = FastifySchema,
  Merge extends boolean = MergeByDefault,
  Given = unknown,
>(
  schema: S,
  options?: FastifyOptions & {
    readonly merge?: Merge | undefined
    /** Ordinary route options: hooks, `bodyLimit`, a response schema. */
    readonly route?: Route<RouteSchema, Given>
  },
) => {
  schema: NoInfer<WithoutRoamer<RouteSchema>> & { roamer: S } & Merging<NoInfer<Merge>>
  /** Give a `preParsing` hook of your own in `route`, or after the spread. */
  preParsing: AnyParsingHook | AnyParsingHook[]
} & PassedOn<NoInfer<Given>>

/** Makes a `roamer` with these defaults. A route's parsers and decoders add to them. */
export function createRoamer<Merge extends boolean = false>(
  defaults: FastifyOptions & { readonly merge?: Merge | undefined } = {},
): Roamer<NoInfer<Merge>> {
  checkDefaults(defaults)
  watchNewApps()
  const roamer = (schema: AnySchema, given: MixedOptions = {}): object => {
    const { options, route } = splitOptions(given)
    return routeOptions(new Binding(schema, mergeRouteOptions<FastifyOptions>(defaults, options)), route)
  }
  return roamer as Roamer<Merge>
}

/** Route options that bind a request into `request.parsed`: `app.post('/users', roamer(Schema), handler)`. */
export const roamer: Roamer = createRoamer()

function routeOptions(binding: Binding, route: RouteShorthandOptions): object {
  const compiled = binding.compiledAlone()
  if (compiled) checkBodySchema(route.schema, [compiled])
  const { mark, options } = markRoute(route, binding.schema, binding.optionsIn(NO_DEFAULTS).openapi)
  const anchor: Anchor = new Anchor(binding, {
    bindsNotFound: true,
    onMount: (server) => describeRoute(server, mark, [...bindingsOf(route), binding]),
  })
  return {
    ...route,
    ...options,
    schema: insistingOn(anchor, options.schema),
    preParsing: route.preParsing ? [route.preParsing, anchor.hook].flat() : anchor.hook,
    ...listing(anchor, binding.merges || bindingsOf(route).length > 0),
  }
}

/**
 * The schema, which stops the app from starting if it is on a route and the anchor is not. That
 * takes a `preParsing` after the spread, in an app where `adoptRoute` is not there to put it back.
 */
function insistingOn(anchor: Anchor, schema: FastifySchema): FastifySchema {
  return new Proxy(schema, {
    set(target, key, value) {
      if (anchor.isInUse || !isVisitedMark(key)) return Reflect.set(target, key, value)
      throw new SchemaError(
        "A preParsing hook after ...roamer(Schema) has replaced Roamer's own. " +
          "Give it as roamer(Schema, { route: { preParsing } }), or await Roamer's plugin before you declare the route.",
      )
    },
  })
}
