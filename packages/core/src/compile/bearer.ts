/** `r.bearer()`: a token that is read before anything else, as its absence is the only thing to tell the client. */
import { reworded } from '../bind/messages.ts'
import { Failure } from '../errors/failure.ts'
import { errorOf } from '../errors/refusal.ts'
import { isRequired } from '../model/inspect.ts'
import type { Place, PlacedField } from '../model/places.ts'
import { isEmpty } from '../nodes/node.ts'
import { bearerToken, NO_TOKEN } from '../parsers/bearer.ts'
import type { ReadyParser } from '../run/plan.ts'

/** `others` are the slots of the field's other sources, or `undefined` if one of them cannot tell yet. */
export function compileBearer(
  { key, def }: PlacedField,
  { source, name }: Place,
  slot: number,
  others: readonly number[] | undefined,
): ReadyParser {
  const refuse = (failure: Failure): never => {
    const { code, message, reason } = def.messages ? reworded(failure, def.messages) : failure
    throw errorOf([{ issue: { field: key, source, name, code, message }, reason, status: 401 }])
  }
  const needed = isRequired(def) ? others : undefined
  return {
    source,
    read(request, values) {
      const token = bearerToken(request.header(name))
      if (token instanceof Failure) refuse(token)
      if (token === undefined && needed?.every((other) => isEmpty(values[other] ?? null))) refuse(NO_TOKEN)
      values[slot] = token
    },
  }
}
