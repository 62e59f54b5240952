import { decodersOf, type RoamerOptions } from '../compile/options.ts'
import { createPlan } from '../compile/plan.ts'
import type { Decoder } from '../decoders/decoder.ts'
import type { SchemaDef } from '../model/def.ts'
import { resolve } from '../model/inspect.ts'
import { type Layout, layoutOf } from '../model/layout.ts'
import { BODY_SOURCES, refusesUnknownKeys } from '../model/places.ts'
import { cookieParser } from '../parsers/cookie.ts'
import type { AnySchema } from '../schema/schema.ts'
import { requestBodyOf } from './body.ts'
import { homeOf, type Target } from './home.ts'
import { parametersOf } from './parameters.ts'
import { type RefusalStatus, refusals } from './responses.ts'
import { schemesOf, securityOf } from './security.ts'
import type { Operation } from './types.ts'

/** Options of `toOpenAPI`. Of those that `compile` takes too, `decoders`, `parsers` and `limits.idle` matter. */
export interface OpenAPIOptions extends RoamerOptions, Target {
  /** The operation's method. `GET` and `HEAD` have no body. */
  readonly method?: string | undefined
}

/** One of the schemas that a route binds. */
type Part = Omit<SchemaDef, 'fields'> & Layout & { readonly readsBody: boolean }

/**
 * Describes a request as part of an OpenAPI 3.1 operation. Give a list for a route that binds
 * several schemas. Throws `SchemaError` for a mistake, as `compile` does.
 */
export function toOpenAPI(schema: AnySchema | readonly AnySchema[], options: OpenAPIOptions = {}): Operation {
  const home = homeOf(options)
  const decoders = decodersOf(options)
  const customFormats = [...decoders.keys()].filter((format) => !BODY_SOURCES.includes(format))
  const parts = [schema].flat().map((each): Part => {
    // Some mistakes are only found by the parser or decoder that they concern.
    const { readsBody } = createPlan(each, { ...withAnySecret(each, options), jit: false })
    return { ...each.def, ...layoutOf(each.def, customFormats), readsBody }
  })
  const fields = parts.flatMap(({ fields, options }) => fields.map((field) => ({ ...field, options })))
  const parameters = parametersOf(fields, home)
  const security = securityOf(fields, home.components)
  const statuses: RefusalStatus[] = security ? [401] : []

  if (/^(GET|HEAD)$/i.test(options.method ?? 'POST') || !parts.some(({ readsBody }) => readsBody)) {
    if (parts.some(mayBeInvalid)) statuses.push(400)
    return { parameters, responses: refusals(statuses, schemesOf(fields)), ...(security && { security }) }
  }
  const [first, ...others] = parts.map(({ formats }) => formats).filter((formats) => formats.length > 0)
  const shared = first?.filter((format) => others.every((formats) => formats.includes(format)))
  const accepted = shared?.map((format) => decoders.get(format) as Decoder)
  statuses.push(400, 413, 415)
  if (options.limits?.idle && Number.isFinite(options.limits.idle)) statuses.push(408)
  const requestBody = requestBodyOf(fields, accepted, home)
  return { parameters, requestBody, responses: refusals(statuses, schemesOf(fields)), ...(security && { security }) }
}

/** A description verifies no cookie, so whoever writes one need not know the secret. */
function withAnySecret(schema: AnySchema, options: RoamerOptions): RoamerOptions {
  const fields = Object.values(schema?.def?.fields ?? {})
  if (!fields.some((field) => resolve(field).sources.some(({ signed }) => signed))) return options
  return { ...options, parsers: [...(options.parsers ?? []), cookieParser({ secret: 'unused' })] }
}

/** Whether a request with no body can get a 400. */
function mayBeInvalid({ fields, checks, after, options }: Part): boolean {
  const isSent = fields.some(({ def, places }) =>
    places.some(({ source, scheme }) => (scheme ? def.steps.length > 0 : source !== 'context')),
  )
  return isSent || checks.length > 0 || after.length > 0 || refusesUnknownKeys(options, 'query', false)
}
