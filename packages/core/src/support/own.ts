/** Reading and writing keys that a client may choose, without touching a prototype. */

/** A member of `holder`, unless it would only be inherited from `Object.prototype`. */
export function readMember(holder: object, key: string | number): unknown {
  const value = (holder as Record<string, unknown>)[key]
  return value !== undefined && key in Object.prototype && !Object.hasOwn(holder, key) ? undefined : value
}

/** Sets an own member, even one named `__proto__` or one that a frozen prototype has. */
export function writeMember(holder: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype)
    Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true })
  else holder[key] = value
}

/** Whether the value is an object literal, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}
