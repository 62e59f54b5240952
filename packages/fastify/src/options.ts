/** Tells Roamer's options from Fastify's route options, which `roamer` takes in one object. */
import { SchemaError } from '@roamer/core'
import type { FastifyBaseLogger, RouteShorthandOptions } from 'fastify'
import type { FastifyOptions } from './types.ts'

/** Any other key is a route option, as Fastify's plugins add keys of their own. The type keeps this list complete. */
const ROAMER_OPTIONS: Readonly<Record<keyof FastifyOptions, true>> = {
  parsers: true,
  decoders: true,
  limits: true,
  messages: true,
  summary: true,
  preserveBody: true,
  jit: true,
  openapi: true,
  onError: true,
  hook: true,
  merge: true,
}

/** All that `roamer` takes after the schema. */
export type MixedOptions = FastifyOptions & { readonly route?: RouteShorthandOptions | undefined }

/** Separates Roamer's options from the route's, whether these are flat or in `route`. Throws `SchemaError`. */
export function splitOptions({ route: nested, ...flat }: MixedOptions): {
  options: FastifyOptions
  route: RouteShorthandOptions
} {
  if (Array.isArray(flat.onError))
    throw new SchemaError("The option onError is Roamer's. Give Fastify's hooks as { route: { onError } }.")
  const options: Record<PropertyKey, unknown> = {}
  const route: Record<PropertyKey, unknown> = { ...nested }
  // The result of another `roamer` has a symbol among its keys.
  for (const key of Reflect.ownKeys(flat)) {
    const value: unknown = Reflect.get(flat, key)
    if (value === undefined) continue
    if (Object.hasOwn(ROAMER_OPTIONS, key)) options[key] = value
    else if (route[key] === undefined) route[key] = value
    else throw givenTwice(String(key))
  }
  return { options, route }
}

function givenTwice(key: string): SchemaError {
  const hint =
    key === 'schema' || key === 'preParsing'
      ? ' If route is another roamer, which sets it too, give it to that one.'
      : ''
  return new SchemaError(`The option ${key} is given both in route and beside it. Give it once.${hint}`)
}

/** The route options that hold hooks. Without `onError`, which is Roamer's. */
const HOOK_OPTIONS = [
  'route',
  'onRequest',
  'preParsing',
  'preValidation',
  'preHandler',
  'preSerialization',
  'onSend',
  'onResponse',
  'onTimeout',
  'onRequestAbort',
]

/** Other route options on which a route's safety or its answers can depend. */
const SETTING_OPTIONS = ['schema', 'config', 'constraints', 'bodyLimit', 'handlerTimeout', 'errorHandler']

function misplacedIn(defaults: object, keys: readonly string[], place: string): string | undefined {
  const key = keys.find((each) => Reflect.get(defaults, each) !== undefined)
  if (key === undefined) return undefined
  return (
    `${place} does not take Fastify's route options, such as ${key}. Give it to a route, as roamer(Schema, { ${key} }). ` +
    'For a hook on many routes, use addHook in their scope.'
  )
}

/**
 * Throws `SchemaError` if the defaults of `createRoamer` have a route option. A default hook would be lost without
 * a word wherever a route sets the same key after `...roamer(Schema)`.
 */
export function checkDefaults(defaults: FastifyOptions): void {
  const mistake = misplacedIn(defaults, [...HOOK_OPTIONS, ...SETTING_OPTIONS], 'createRoamer')
  if (mistake) throw new SchemaError(mistake)
}

/**
 * Throws `SchemaError` if the plugin's options have a hook. Another route option is only a warning, because
 * @fastify/autoload hands the app's own options, which may well have a `config`, to every plugin.
 */
export function checkPluginOptions(options: FastifyOptions, log: FastifyBaseLogger): void {
  const mistake = misplacedIn(options, HOOK_OPTIONS, "Roamer's plugin")
  if (mistake) throw new SchemaError(mistake)
  const warning = misplacedIn(options, SETTING_OPTIONS, "Roamer's plugin")
  if (warning) log.warn(warning)
}
