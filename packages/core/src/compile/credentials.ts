/**
 * `r.bearer()` and `r.basic()`. Credentials are read before anything else, as their absence is the only thing
 * to tell the client.
 */
import { reworded } from '../bind/messages.ts'
import { Failure } from '../errors/failure.ts'
import { errorOf } from '../errors/refusal.ts'
import type { AuthScheme } from '../model/def.ts'
import { isRequired } from '../model/inspect.ts'
import type { Place, PlacedField } from '../model/places.ts'
import { isEmpty } from '../nodes/node.ts'
import { NO_CREDENTIALS, tokenOf } from '../parsers/authorization.ts'
import type { PlanParts, ReadyParser } from '../run/plan.ts'

/** `others` are the slots of the field's other sources, or `undefined` if one of them cannot tell yet. */
export function compileCredentials(
  { key, def }: PlacedField,
  place: Place,
  slot: number,
  others: readonly number[] | undefined,
): ReadyParser {
  const { source, name } = place
  const scheme = place.scheme as AuthScheme
  const refuse = (failure: Failure): never => {
    const { code, message, reason } = def.messages ? reworded(failure, def.messages) : failure
    throw errorOf([{ issue: { field: key, source, name, code, message }, reason, status: 401 }])
  }
  const needed = isRequired(def) ? others : undefined
  return {
    source,
    read(request, values) {
      const token = tokenOf(scheme, request.header(name))
      if (token instanceof Failure) refuse(token)
      if (token === undefined && needed?.every((other) => isEmpty(values[other] ?? null)))
        refuse(NO_CREDENTIALS[scheme])
      values[slot] = token
    },
  }
}

/** Makes the `WWW-Authenticate` of a schema's 401s, with a challenge for each scheme that it takes. */
export function compileChallenge(fields: readonly PlacedField[]): PlanParts['challenge'] {
  const places = fields.flatMap((field) => field.places)
  const realm = places.find(({ scheme }) => scheme === 'Basic')?.realm
  const basic = realm === undefined ? undefined : `Basic realm="${realm.replace(/["\\]/g, '\\$&')}", charset="UTF-8"`
  if (!places.some(({ scheme }) => scheme === 'Bearer')) return basic === undefined ? undefined : () => basic
  return (findings, request) => {
    // RFC 6750 gives an error code only to a client that has tried a token.
    const isMissing = findings.some(({ issue, status }) => status === 401 && issue.code === 'required')
    const hasTried = !isMissing && (!basic || tokenOf('Bearer', request.header('authorization')) !== undefined)
    const bearer = hasTried ? 'Bearer error="invalid_token"' : 'Bearer'
    return basic ? `${basic}, ${bearer}` : bearer
  }
}
