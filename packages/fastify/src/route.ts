import { type AnySchema, SchemaError } from '@roamer/core'
import { type Declaring, mergeRouteOptions, type WithResponses } from '@roamer/core/internal'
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

/** Infers which route options are given. Once they are known it is `unknown`, and so leaves their types to `Options`. */
type KeysOf<Given, Options> = unknown extends Given
  ? { readonly [Key in keyof Given & keyof Options]: unknown }
  : unknown

type Route<Options, RouteSchema, Given> = Options & { readonly schema?: RouteSchema } & KeysOf<Given, Options>

/** The route options that may stand beside Roamer's own. */
type FlatOptions = Omit<RouteShorthandOptions, keyof FastifyOptions>

/** Declares those options, so that spreading them over the same key does not compile. `never` fits the routes of any server. */
type PassedOn<Given, Options> = { [Key in keyof Given as Exclude<Key & keyof Options, 'schema' | 'preParsing'>]: never }

/**
 * As `PassedOn`. A function that wraps `roamer` and spreads its options loses track of `Flat`. TypeScript holds its
 * result only to the constraint of an index, so it still has the type `Roamer`.
 */
type PassedOnFlat<Flat> = { none: unknown; some: PassedOn<NoInfer<Flat>, FlatOptions> }[HasKeys<Flat>]

type HasKeys<T> = T extends unknown ? ([keyof T] extends [never] ? 'none' : 'some') : never

/** `route` may come from another `roamer`, whose result is not the one that the handler gets. */
type WithoutRoamer<Schema> = Schema extends { roamer: AnySchema } ? Omit<Schema, 'roamer' | '~merge'> : Schema

/** The type of `roamer`. `MergeByDefault` and `DefaultResponses` are what `createRoamer` was given. */
export type Roamer<MergeByDefault extends boolean = false, DefaultResponses = unknown> = <
  S extends AnySchema,
  const RouteSchema extends FastifySchema = FastifySchema,
  Merge extends boolean = MergeByDefault,
  InRoute = unknown,
  Flat extends object = object,
  Responses = unknown,
>(
  schema: S,
  options?: FastifyOptions &
    WithResponses<Responses> &
    Route<FlatOptions, RouteSchema, Flat> & {
      readonly merge?: Merge | undefined
      /** Route options, as those beside it. Only here is `onError` Fastify's hook. */
      readonly route?: Route<RouteShorthandOptions, RouteSchema, InRoute>
    },
) => {
  schema: NoInfer<WithoutRoamer<RouteSchema>> & { roamer: S } & Merging<NoInfer<Merge>>
  /** Give a `preParsing` hook of your own to `roamer`, or after the spread. */
  preParsing: AnyParsingHook | AnyParsingHook[]
} & PassedOn<NoInfer<InRoute>, RouteShorthandOptions> &
  PassedOnFlat<Flat> &
  Declaring<DefaultResponses, Responses>

/** Makes a `roamer` with these defaults. A route's parsers and decoders add to them. Route options cannot be defaults. */
export function createRoamer<Merge extends boolean = false, Responses = unknown>(
  defaults: FastifyOptions & WithResponses<Responses> & { readonly merge?: Merge | undefined } = {},
): Roamer<NoInfer<Merge>, Responses> {
  checkDefaults(defaults)
  watchNewApps()
  const roamer = (schema: AnySchema, given: MixedOptions = {}): object => {
    const { options, route } = splitOptions(given)
    return routeOptions(new Binding(schema, mergeRouteOptions<FastifyOptions>(defaults, options)), route)
  }
  return roamer as Roamer<Merge, Responses>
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
