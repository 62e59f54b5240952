/** The whole document of an app. */
import { copy } from '../../bind/copy.ts'
import { SchemaError } from '../../errors/errors.ts'
import type { Components } from '../types.ts'
import { endpointsOf, type Mounted } from './endpoints.ts'
import { type Endpoint, operationsOf, type Written } from './operations.ts'

/** The rest of an OpenAPI document, around what Roamer writes. */
export interface DocumentBase {
  /** `'3.0.3'` writes that version's dialect. Default: `'3.1.0'`. */
  readonly openapi?: string | undefined
  readonly info: { readonly title: string; readonly version: string; readonly [key: string]: unknown }
  /** Your own. Roamer adds to a copy, and replaces none. */
  readonly components?: object | undefined
  /** Routes that do not use Roamer, and more keys for those that do. */
  readonly paths?: object | undefined
  readonly [key: string]: unknown
}

/** An OpenAPI document, as plain data. */
export interface OpenAPIDocument {
  openapi: string
  info: { title: string; version: string; [key: string]: unknown }
  /** Operations by path, then by method. */
  paths: Record<string, Record<string, Written>>
  components: Components
  [key: string]: unknown
}

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']

export function documentOf(mounted: readonly Mounted[], base: DocumentBase): OpenAPIDocument {
  if (typeof base?.info?.title !== 'string' || typeof base.info.version !== 'string')
    throw new SchemaError(
      "toOpenAPIDocument takes the rest of the document too: { info: { title: 'My API', version: '1.0.0' } }.",
    )
  const { openapi = '3.1.0', paths = {}, components = {}, ...rest } = copy(base) as Partial<OpenAPIDocument>
  if (!/^3\.\d+\.\d+$/.test(openapi))
    throw new SchemaError("A document's openapi is a version such as '3.1.0' or '3.0.3'.")
  components.schemas ??= {}

  // By path, as they will stand, so that names are given in the same order on every framework.
  const byPath = new Map<string, Endpoint[]>()
  for (const each of endpointsOf(mounted))
    byPath.set(each.template.path, [...(byPath.get(each.template.path) ?? []), each])
  const endpoints = [...byPath.values()]
    .flat()
    .map((endpoint) => ({ ...endpoint, written: paths[endpoint.template.path]?.[endpoint.method] }))
  const operations = operationsOf(endpoints, { components, version: openapi }, true)

  for (const [index, { method, template }] of endpoints.entries()) {
    if (!METHODS.includes(method) && !(method === 'query' && openapi >= '3.2')) {
      throw new SchemaError(
        `OpenAPI has no place for ${method.toUpperCase()} ${template.path}. Give the route the option openapi: { hide: true }.`,
      )
    }
    paths[template.path] = { ...paths[template.path], [method]: operations[index] as Written }
  }
  return { openapi, ...rest, paths, components } as OpenAPIDocument
}
