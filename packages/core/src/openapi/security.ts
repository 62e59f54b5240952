/** `r.bearer()` and `r.basic()` as security schemes. */
import type { AuthScheme } from '../model/def.ts'
import type { PlacedField } from '../model/places.ts'
import { isPlainObject } from '../support/own.ts'
import { mustBeSent } from './standard.ts'
import type { Components, Operation } from './types.ts'

/** The schemes that these fields take, each once. */
export function schemesOf(fields: readonly PlacedField[]): AuthScheme[] {
  return [...new Set(fields.flatMap(({ places }) => places.flatMap(({ scheme }) => scheme ?? [])))]
}

/** What an operation asks for, if a field takes credentials. `{}` says that a request may also come without. */
export function securityOf(fields: readonly PlacedField[], components: Components | undefined): Operation['security'] {
  const requirementOf = (schemes: readonly AuthScheme[]): Record<string, string[]> =>
    Object.fromEntries(schemes.map((scheme) => [schemeIn(components, scheme.toLowerCase()), []]))
  const required = schemesOf(fields.filter(({ def, places }) => mustBeSent(def) && places.length === 1))
  if (required.length > 0) return [requirementOf(required)]
  const choices = schemesOf(fields).map((scheme) => requirementOf([scheme]))
  return choices.length > 0 ? [...choices, {}] : undefined
}

/** The name that the document has for an HTTP scheme, which is added if it has none. */
function schemeIn(components: Components | undefined, scheme: string): string {
  const usualName = `${scheme}Auth`
  if (!components) return usualName
  const schemes = components.securitySchemes ?? {}
  const isSame = (other: unknown): boolean =>
    isPlainObject(other) && other.type === 'http' && String(other.scheme).toLowerCase() === scheme
  const known = Object.keys(schemes).find((name) => isSame(schemes[name]))
  if (known !== undefined) return known
  let name = usualName
  for (let number = 2; name in schemes; number++) name = usualName + number
  // A new object, as @fastify/swagger shares this one with its options.
  components.securitySchemes = { ...schemes, [name]: { type: 'http', scheme } }
  return name
}
