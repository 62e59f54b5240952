/** Deep copies: of a default, so that no handler can change it for the next request, and for a validator that changes its value. */
import { attempt } from '../errors/pending.ts'
import type { CustomType } from '../model/def.ts'
import { isPlainObject, writeMember } from '../support/own.ts'

export function copy(value: unknown): unknown {
  if (typeof value !== 'object') return value
  if (Array.isArray(value)) return value.map(copy)
  if (isPlainObject(value)) {
    const members: Record<string, unknown> = {}
    for (const key of Object.keys(value)) writeMember(members, key, copy(value[key]))
    return members
  }
  if (value instanceof Uint8Array) return new Uint8Array(value)
  if (value instanceof Date) return new Date(value)
  // In Jest, a clone alone would be no instance of the `Map` or `Set` that the app sees.
  if (value instanceof Map) return new Map(structuredClone(value))
  if (value instanceof Set) return new Set(structuredClone(value))
  return value instanceof URL ? new URL(value) : value
}

/** An instance of the user's class is copied by way of its text, if it has one. */
export function copyCustom(value: object, { parse, serialize }: CustomType): unknown {
  const copied = copy(value)
  if (copied !== value || (!serialize && value.toString === Object.prototype.toString)) return copied
  return attempt(parse, (serialize ?? String)(value as never))
}
