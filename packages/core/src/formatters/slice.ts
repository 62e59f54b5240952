/** List formatters. They compare by value, and leave the list they are given as it is. */
import { isPlainObject } from '../support/own.ts'

/** Text that is equal for equal values. What hides its contents, as a `File` does, equals only itself. */
function fingerprint(value: unknown, identities: Map<object, number>): string {
  if (typeof value !== 'object' || value === null) return `${typeof value} ${JSON.stringify(String(value))}`
  if ('toJSON' in value && typeof value.toJSON === 'function') return `json ${JSON.stringify(value)}`
  const members = Object.entries(value).map(([key, member]) => JSON.stringify(key) + fingerprint(member, identities))
  if (Array.isArray(value) || value instanceof Uint8Array) return `[${members}]`
  if (members.length > 0 || isPlainObject(value)) return `{${members.sort()}}`
  if (!identities.has(value)) identities.set(value, identities.size)
  return `#${identities.get(value)}`
}

export function unique(list: readonly unknown[]): unknown[] {
  if (list.every((item) => typeof item !== 'object')) return [...new Set(list)]
  const identities = new Map<object, number>()
  const seen = new Set<string>()
  return list.filter((item) => seen.size < seen.add(fingerprint(item, identities)).size)
}

/** Numbers, dates and strings in their natural order, with `null` last. */
function compare(a: unknown, b: unknown): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null)
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0
}

export const sort = (list: readonly unknown[]): unknown[] => list.toSorted(compare)
export const sortDesc = (list: readonly unknown[]): unknown[] => list.toSorted((a, b) => compare(b, a))
export const compact = (list: readonly unknown[]): unknown[] => list.filter(Boolean)
