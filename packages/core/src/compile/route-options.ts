/** The options that every adapter has beyond those of `compile`, and how a route's documentation finds them. */
import type { Validator } from '../model/validator.ts'
import type { AnyField } from '../schema/marks.ts'
import type { AnySchema } from '../schema/schema.ts'
import { mergeOptions, type RoamerOptions } from './options.ts'

/** An OpenAPI response. Each `schema` in it may be a field or a validator. */
export interface DescribedResponse {
  readonly description?: string | undefined
  /** Short for `content: { 'application/json': { schema } }`. */
  readonly schema?: AnyField | Validator | undefined
  readonly content?: Readonly<Record<string, object>> | undefined
  readonly headers?: Readonly<Record<string, object>> | undefined
  readonly links?: object | undefined
  readonly $ref?: string | undefined
  readonly [extension: `x-${string}`]: unknown
}

/** What a route says of itself in the API's document. It only describes: responses are not touched. */
export interface RouteOpenAPI {
  /** Leaves the route out of the document. */
  readonly hide?: boolean | undefined
  /** The route's answers by status. A field stands for its result, as JSON. */
  readonly responses?: Readonly<Record<number | string, AnyField | Validator | DescribedResponse>> | undefined
  readonly operationId?: string | undefined
  readonly summary?: string | undefined
  readonly description?: string | undefined
  readonly tags?: readonly string[] | undefined
  readonly deprecated?: boolean | undefined
  /** Replaces what `r.bearer()` gives. */
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[] | undefined
  /** More parameters. One with the name and place of a field's is laid over that. */
  readonly parameters?: readonly object[] | undefined
  /** Laid over what the schema gives, as for a `description`. */
  readonly requestBody?: object | undefined
  readonly externalDocs?: { readonly url: string; readonly description?: string } | undefined
  readonly servers?: readonly object[] | undefined
  readonly callbacks?: object | undefined
  readonly [extension: `x-${string}`]: unknown
}

export interface RouteOptions extends RoamerOptions {
  /** What the route says of itself in the API's document: its summary, tags, responses and so on. */
  readonly openapi?: RouteOpenAPI | undefined
}

/** As `mergeOptions`. The keys of `openapi` merge one by one, and so do its responses. */
export function mergeRouteOptions<Options extends RouteOptions>(defaults: Options, options: Options): Options {
  const merged = mergeOptions(defaults, options)
  const [earlier, later] = [defaults.openapi, options.openapi]
  if (!earlier || !later) return merged
  return { ...merged, openapi: { ...earlier, ...later, responses: { ...earlier.responses, ...later.responses } } }
}

/** A schema on a route, with its final options. */
export interface Described {
  readonly schema: AnySchema
  readonly options: RouteOptions & { readonly onError?: unknown }
}

/** An enumerable string, since that is the only kind of key that wrappers copy or forward. */
const DESCRIBED = '~roamer'

/** Gives a function the name that traces show for it. A minifier would change a name in the source. */
export function namedForTraces<Fn extends object>(fn: Fn): Fn {
  return Object.defineProperty(fn, 'name', { value: 'roamer' })
}

/** Names middleware, and notes on it what it binds. */
export function describing<Middleware extends object>(middleware: Middleware, described: Described): Middleware {
  return Object.assign(namedForTraces(middleware), { [DESCRIBED]: described })
}

export const describedBy = (middleware: object): Described | undefined => Reflect.get(middleware, DESCRIBED)
