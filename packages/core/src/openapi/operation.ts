import { decodersOf, type RoamerOptions } from '../compile/options.ts'
import { createPlan } from '../compile/plan.ts'
import type { Decoder } from '../decoders/decoder.ts'
import { SchemaError } from '../errors/errors.ts'
import { layoutOf } from '../model/layout.ts'
import { BODY_SOURCES } from '../model/places.ts'
import type { AnySchema } from '../schema/schema.ts'
import { requestBodyOf } from './body.ts'
import type { Home } from './definitions.ts'
import { downgrade } from './downgrade.ts'
import { parametersOf } from './parameters.ts'
import { refusals } from './responses.ts'
import type { Operation } from './types.ts'

/** Options of `toOpenAPI`. Of those that `compile` takes too, `decoders` and `parsers` matter. */
export interface OpenAPIOptions extends RoamerOptions {
  /** The document's `components`. Recursive schemas are added to it. Default: they stay in place, under an `$id`. */
  readonly components?: { schemas?: Record<string, unknown> } | undefined
  /** The operation's method. `GET` and `HEAD` have no body. */
  readonly method?: string | undefined
  /** The document's `openapi`. For 3.0, which needs `components`, schemas are written in its dialect. Default: `'3.1'`. */
  readonly version?: string | undefined
}

/**
 * Describes a request as part of an OpenAPI 3.1 operation. Give a list for a route that binds
 * several schemas. Throws `SchemaError` for a mistake, as `compile` does.
 */
export function toOpenAPI(schema: AnySchema | readonly AnySchema[], options: OpenAPIOptions = {}): Operation {
  const { components, method = 'POST', version = '3.1' } = options
  const isOld = version.startsWith('3.0')
  if (isOld && !components) throw new SchemaError("For OpenAPI 3.0, pass the document's components too.")
  const home: Home = { components, dialect: isOld ? downgrade : (modern) => modern }

  const decoders = decodersOf(options)
  const customFormats = [...decoders.keys()].filter((format) => !BODY_SOURCES.includes(format))
  const parts = [schema].flat().map((each) => {
    // Some mistakes are only found by the parser or decoder that they concern.
    const { readsBody } = createPlan(each, { ...options, jit: false })
    return { ...each.def, ...layoutOf(each.def, customFormats), readsBody }
  })
  const fields = parts.flatMap(({ fields, options }) => fields.map((field) => ({ ...field, options })))
  const parameters = parametersOf(fields, home)

  if (/^(GET|HEAD)$/i.test(method) || !parts.some(({ readsBody }) => readsBody)) {
    const mayRefuse =
      fields.some(({ places }) => places.some(({ source }) => source !== 'context')) ||
      parts.some(({ after, options }) => after.length > 0 || options.unknownKeys === 'reject')
    return { parameters, responses: refusals(mayRefuse ? [400] : []) }
  }
  const [first, ...others] = parts.map(({ formats }) => formats).filter((formats) => formats.length > 0)
  const shared = first?.filter((format) => others.every((formats) => formats.includes(format)))
  const accepted = shared?.map((format) => decoders.get(format) as Decoder)
  return { parameters, requestBody: requestBodyOf(fields, accepted, home), responses: refusals([400, 413, 415]) }
}
