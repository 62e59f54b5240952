/** `r.bearer()` as a security scheme. */
import type { PlacedField } from '../model/places.ts'
import { isPlainObject } from '../support/own.ts'
import { mustBeSent } from './standard.ts'
import type { Components, Operation } from './types.ts'

const USUAL_NAME = 'bearerAuth'

/** What an operation asks for, if a field takes a token. `{}` says that a request may also come without. */
export function securityOf(fields: readonly PlacedField[], components: Components | undefined): Operation['security'] {
  const bearers = fields.filter(({ places }) => places.some(({ scheme }) => scheme))
  if (bearers.length === 0) return undefined
  const requirement = { [components ? schemeIn(components) : USUAL_NAME]: [] }
  return bearers.some(({ def, places }) => mustBeSent(def) && places.length === 1) ? [requirement] : [requirement, {}]
}

/** The name of the document's bearer scheme, which is added if it has none. */
function schemeIn(components: Components): string {
  const schemes = components.securitySchemes ?? {}
  const isBearer = (scheme: unknown): boolean =>
    isPlainObject(scheme) && scheme.type === 'http' && /^bearer$/i.test(String(scheme.scheme))
  const known = Object.keys(schemes).find((name) => isBearer(schemes[name]))
  if (known !== undefined) return known
  let name = USUAL_NAME
  for (let number = 2; name in schemes; number++) name = USUAL_NAME + number
  // A new object, as @fastify/swagger shares this one with its options.
  components.securitySchemes = { ...schemes, [name]: { type: 'http', scheme: 'bearer' } }
  return name
}
