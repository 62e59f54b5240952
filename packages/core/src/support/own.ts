/** Reading and writing keys that a client may choose, without touching a prototype. */

/** A member of `holder`, unless it would only be inherited from `Object.prototype`. */
export function readMember(holder: object, key: string | number): unknown {
  const value = (holder as Record<string, unknown>)[key]
  return value !== undefined && key in Object.prototype && !Object.hasOwn(holder, key) ? undefined : value
}

/** Whether V8 may take the key for a position in a list, and make room for all the positions before it. */
export const isIndexLike = (key: string): boolean => (key.charCodeAt(0) ^ 48) < 10

/** An object that has had a member at this position keeps its numbered members in a table from then on. */
const FAR_POSITION = 2 ** 32 - 2

/** Sets an own member, even one named `__proto__` or one that a frozen prototype has, at a cost that its key does not decide. */
export function writeMember(holder: Record<string, unknown>, key: string, value: unknown): void {
  if (isIndexLike(key) && !Object.hasOwn(holder, FAR_POSITION)) {
    holder[FAR_POSITION] = undefined
    delete holder[FAR_POSITION]
  }
  if (key in Object.prototype)
    Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true })
  else holder[key] = value
}

/** Whether the value is an object literal, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === Object.prototype || prototype === null) return true
  // Another realm's `Object.prototype`. In Jest, what Fetch or `structuredClone` gives has it.
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype as object, 'isPrototypeOf')
}
