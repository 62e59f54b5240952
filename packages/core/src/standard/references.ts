/** Following `$ref` inside one JSON Schema, whose parts may have an `$id` or an `$anchor` of their own. */
import { mapSubschemas, type RawSchema, targetOf } from '../model/json-schema.ts'

/** A schema with an `$id`, or the root: what a reference that starts with `#` is relative to. */
interface Resource {
  readonly schema: RawSchema
  readonly url: string
}

/** Any absolute URL will do as the base of relative ids. It is never fetched. */
const BASE = 'schema://root/'

function resolveUrl(reference: string, base: string): string {
  // A URN cannot be the base of another URL.
  return URL.canParse(reference, base) ? new URL(reference, base).href : reference
}

/** Makes a function that gives what a schema's `$ref` points to, or `undefined` if that is not inside `root`. */
export function referencesIn(root: RawSchema): (schema: RawSchema) => unknown {
  const byUrl = new Map<string, RawSchema>([[BASE, root]])
  const resources = new Map<RawSchema, Resource>()

  const index = (schema: RawSchema, outer: Resource): RawSchema => {
    if (resources.has(schema)) return schema
    const { $id, $anchor } = schema
    const url = typeof $id === 'string' ? resolveUrl($id, outer.url).replace(/#$/, '') : undefined
    // Before 2019, an `$id` such as `#name` was how to write an anchor.
    const resource = url === undefined || url.includes('#') ? outer : { schema, url }
    if (url !== undefined) byUrl.set(url, schema)
    if (typeof $anchor === 'string') byUrl.set(`${resource.url}#${$anchor}`, schema)
    resources.set(schema, resource)
    return mapSubschemas(schema, (inner) => index(inner, resource))
  }
  index(root, { schema: root, url: BASE })

  return (schema) => {
    const resource = resources.get(schema) ?? { schema: root, url: BASE }
    const [path = '', fragment = ''] = String(schema.$ref).split('#')
    const url = path === '' ? resource.url : resolveUrl(path, resource.url)
    if (fragment === '') return byUrl.get(url)
    if (!fragment.startsWith('/')) return byUrl.get(`${url}#${fragment}`)
    return targetOf(`#${decodeURIComponent(fragment)}`, byUrl.get(url))
  }
}
