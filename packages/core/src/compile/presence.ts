/** What happens to a value once it is converted, or found absent: the default, then formatters and checks. */

import type { Bind } from '../bind/bind.ts'
import { orFallback } from '../bind/catch.ts'
import { copy, copyCustom } from '../bind/copy.ts'
import type { Member } from '../bind/member.ts'
import { withMessages } from '../bind/messages.ts'
import { throughSteps } from '../bind/steps.ts'
import { notingChanges } from '../bind/union-memory.ts'
import { SKIPPED } from '../errors/budget.ts'
import { Failure, NO_BODY, REQUIRED } from '../errors/failure.ts'
import { attempt, whenConverted, whenReady } from '../errors/pending.ts'
import {
  catchIndex,
  fallbackOf,
  isPart,
  isScalar,
  judgeOfAbsence,
  type ResolvedDef,
  schemeOf,
} from '../model/inspect.ts'
import { NO_CREDENTIALS } from '../parsers/authorization.ts'
import { FROM_PROGRAM } from '../scalars/kind.ts'
import { converterFor } from '../scalars/kinds.ts'
import { validatorFor } from '../standard/validate.ts'
import { ignore } from '../support/promises.ts'

/** `isTrial` is the scope's. `convertDefault` compiles a converter for the default, if one is needed. */
export function compileFinisher(def: ResolvedDef, isTrial: boolean, convertDefault: () => Bind): Bind {
  const steps = isTrial && !isScalar(def.type) ? def.steps.map(notingChanges) : def.steps
  const known = presentOrAbsent({ ...def, steps }, convertDefault)
  const finish: Bind = def.type.kind === 'union' ? (value) => whenConverted(value, known) : known
  return def.messages ? withMessages(finish, def.messages) : finish
}

function presentOrAbsent(def: ResolvedDef, convertDefault: () => Bind): Bind {
  const { type, steps, nullable = false } = def
  if (steps.length === 0) {
    const absent = whenAbsent(def, (value) => value, convertDefault)
    return (value) => (value === undefined ? absent() : value)
  }
  const stepped = throughSteps(steps, nullable, isScalar(type) ? converterFor(type, FROM_PROGRAM).zoneOf : undefined)
  const absent = whenAbsent(def, stepped, convertDefault)
  return (value) => (value === undefined ? absent() : stepped(value))
}

function whenAbsent(def: ResolvedDef, present: Bind, convertDefault: () => Bind): () => unknown {
  if (def.default) return fromDefault(def, def.default.value, present, convertDefault())
  if (def.optional) return () => undefined
  // The token's other sources, such as the body, have now had their turn.
  const scheme = schemeOf(def)
  if (scheme) return () => NO_CREDENTIALS[scheme]
  // The other parts of a request are always there, if only as an empty object.
  if (isPart(def)) return () => NO_BODY
  const schema = judgeOfAbsence(def)
  if (!schema) return () => REQUIRED
  // The other library may have a default of its own, or admit `undefined`.
  const validate = validatorFor(schema)
  const orRequired: Bind = (value) => (value instanceof Failure && value !== SKIPPED ? REQUIRED : present(value))
  return () => whenReady(validate(undefined), orRequired)
}

function fromDefault(def: ResolvedDef, given: unknown, present: Bind, convert: Bind): () => unknown {
  const { type, optional, nullable, steps } = def
  const bind: Bind = (value) => {
    if (value === undefined) return optional ? undefined : REQUIRED
    return value instanceof Failure || (value === null && nullable) ? value : present(convert(value))
  }
  if (typeof given === 'function') return () => whenReady(attempt(given as () => unknown, undefined), bind)
  if (typeof given === 'object' && given !== null)
    return () => bind(type.kind === 'custom' ? copyCustom(given, type) : copy(given))
  const isConstant = (isScalar(type) || type.kind === 'unknown') && !steps.some(({ isCustom }) => isCustom)
  const constant = isConstant ? bind(given) : undefined
  return typeof constant === 'object' || constant === undefined ? () => bind(given) : () => constant
}

/** Gives a field that has a `.catch()` its fallback. `bind` is all of the field: its sources, conversion and steps. */
export function catching(def: ResolvedDef, bind: Member['bind']): Member['bind'] {
  const given = fallbackOf(def)
  if (!given) return bind
  const { value } = given
  const steps = def.steps.slice(catchIndex(def) + 1)
  const finish = compileFinisher({ ...def, steps, optional: true, default: undefined }, false, () => ignore)
  if (typeof value === 'function')
    return orFallback(bind, () => whenReady(attempt(value as () => unknown, undefined), finish))
  return orFallback(bind, () => finish(copy(value)))
}
