/** What happens to a value once it is converted, or found absent: the default, then formatters and checks. */

import type { Bind } from '../compile/scope.ts'
import { Failure, REQUIRED, Unbound } from '../errors/failure.ts'
import { attempt, whenReady } from '../errors/pending.ts'
import type { Apply, CustomType, Step, Zone } from '../model/def.ts'
import { type ResolvedDef, runsUserCode } from '../model/inspect.ts'
import { zoneOf } from '../scalars/date/read.ts'
import { validatorFor } from '../standard/validate.ts'
import { isPlainObject } from '../support/own.ts'

/** Runs one step, then the rest unless it halted. */
function link(apply: Apply<unknown>, rest: Apply<unknown>): Apply<unknown> {
  return (value, zone) => {
    const next = apply(value, zone)
    return next instanceof Unbound ? resume(next, rest, zone) : rest(next, zone)
  }
}

function resume(halt: Unbound, rest: Apply<unknown>, zone: Zone): unknown {
  return whenReady(halt, (ready) => (ready instanceof Failure ? ready : rest(ready, zone)))
}

function compose(steps: readonly Step[]): Apply<unknown> {
  return steps.map(({ apply }) => apply as Apply<unknown>).reduceRight((rest, apply) => link(apply, rest))
}

/** Makes the second half of a field's binder. `convertDefault` compiles a converter for the default, if one is needed. */
export function finisher(def: ResolvedDef, convertDefault: () => Bind): Bind {
  const { type, steps, nullable } = def
  const run = steps.length > 0 ? compose(steps) : undefined
  const stepped: Bind | undefined =
    run &&
    ((value) => {
      if (value === null && nullable) return null
      if (value instanceof Unbound)
        return whenReady(value, (ready) => (ready instanceof Failure ? ready : stepped?.(ready)))
      return run(value, type.kind === 'date' ? zoneOf(type, value as Date) : 0)
    })
  const absent = whenAbsent(def, stepped ?? ((value) => value), convertDefault)
  return stepped
    ? (value) => (value === undefined ? absent() : stepped(value))
    : (value) => (value === undefined ? absent() : value)
}

function whenAbsent(def: ResolvedDef, present: Bind, convertDefault: () => Bind): () => unknown {
  const { type, optional, nullable, steps } = def
  if (def.default) {
    const given = def.default.value
    const convert = convertDefault()
    const bind = (value: unknown): unknown =>
      value === undefined
        ? optional
          ? undefined
          : REQUIRED
        : value === null && nullable
          ? null
          : present(convert(value))
    if (typeof given === 'function')
      return () =>
        whenReady(attempt(given as () => unknown, undefined), (value) =>
          value instanceof Failure ? value : bind(value),
        )
    if (typeof given === 'object' && given !== null)
      return () => bind(type.kind === 'custom' ? copyCustom(given, type) : copy(given))
    const isConstant = type.kind !== 'standard' && !steps.some(runsUserCode)
    const constant = isConstant ? bind(given) : undefined
    return typeof constant === 'object' || constant === undefined ? () => bind(given) : () => constant
  }
  if (optional) return () => undefined
  if (type.kind !== 'standard') return () => REQUIRED
  // The other library may have a default of its own, or admit `undefined`.
  const validate = validatorFor(type.schema)
  return () => whenReady(validate(undefined), (value) => (value instanceof Failure ? REQUIRED : present(value)))
}

function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy)
  if (isPlainObject(value)) return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member)]))
  if (value instanceof Uint8Array) return new Uint8Array(value)
  return value instanceof Date || value instanceof Map || value instanceof Set
    ? structuredClone(value)
    : value instanceof URL
      ? new URL(value)
      : value
}

/** An instance of the user's class is copied by way of its text, if it has one. */
function copyCustom(value: object, { parse, serialize }: CustomType): unknown {
  const copied = copy(value)
  if (copied !== value || (!serialize && value.toString === Object.prototype.toString)) return copied
  return attempt(parse, (serialize ?? String)(value as never))
}
