/** When two values are the same. What hides its contents, as a `File` does, equals only itself. */
import { isPlainObject } from '../support/own.ts'

type Members = Readonly<Record<string, unknown>>
type Sequence = readonly unknown[] | Uint8Array

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
const isSequence = (value: object): value is Sequence => Array.isArray(value) || value instanceof Uint8Array
const hasJson = (value: object): boolean => typeof (value as Members).toJSON === 'function'

export function areEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b)) return false
  if (isSequence(a) || isSequence(b)) return isSequence(a) && isSequence(b) && haveEqualItems(a, b)
  if (a instanceof Date || b instanceof Date)
    return a instanceof Date && b instanceof Date && Object.is(a.getTime(), b.getTime())
  if (hasJson(a) || hasJson(b)) return hasJson(a) && hasJson(b) && JSON.stringify(a) === JSON.stringify(b)
  const keys = Object.keys(a)
  if (keys.length !== Object.keys(b).length) return false
  if (keys.length === 0) return isPlainObject(a) && isPlainObject(b)
  return keys.every((key) => Object.hasOwn(b, key) && areEqual((a as Members)[key], (b as Members)[key]))
}

function haveEqualItems(a: Sequence, b: Sequence): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (!areEqual(a[at], b[at])) return false
  return true
}

/** Stirs 32 bits into a hash. */
function mix(hash: number, bits: number): number {
  const once = Math.imul(hash ^ bits, 0x9e3779b1)
  const twice = Math.imul(once ^ (once >>> 15), 0x85ebca6b)
  return twice ^ (twice >>> 13)
}

/** Each kind of value starts from a hash of its own. */
const KINDS = { string: 1, number: 2, bigint: 3, date: 4, json: 5, sequence: 6, members: 7, other: 8 }

const DOUBLE = new DataView(new ArrayBuffer(8))

/** Gives equal values the same hash, from a seed that no sender knows. */
export class Hasher {
  private readonly seed = (Math.random() * 2 ** 32) | 0
  /** A number for each value that equals only itself. */
  private readonly identities = new Map<unknown, number>()
  private allowance = 0

  /** Gives `undefined` if the value has more than `allowance` items, members and characters. */
  hash(value: unknown, allowance: number): number | undefined {
    this.allowance = allowance
    // 30 bits are a small integer to every engine.
    const hash = this.of(value) >> 2
    return this.allowance < 0 ? undefined : hash
  }

  private affords(work: number): boolean {
    this.allowance -= work
    return this.allowance >= 0
  }

  private of(value: unknown): number {
    if (typeof value === 'string') return this.ofText(KINDS.string, value)
    if (typeof value === 'number') return this.ofNumber(KINDS.number, value)
    if (typeof value === 'bigint') return this.ofText(KINDS.bigint, value.toString(16))
    if (!isObject(value)) return this.ofIdentity(value)
    if (isSequence(value)) return this.ofItems(value)
    if (value instanceof Date) return this.ofNumber(KINDS.date, value.getTime())
    return hasJson(value) ? this.ofText(KINDS.json, String(JSON.stringify(value))) : this.ofMembers(value as Members)
  }

  private ofText(kind: number, text: string): number {
    if (!this.affords(text.length)) return 0
    let hash = mix(this.seed, kind)
    for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at))
    return hash
  }

  private ofNumber(kind: number, number: number): number {
    // Both zeros are one value, and so is every NaN.
    DOUBLE.setFloat64(0, number || 0)
    return mix(mix(mix(this.seed, kind), DOUBLE.getInt32(0)), DOUBLE.getInt32(4))
  }

  private ofItems(items: Sequence): number {
    let hash = mix(this.seed, KINDS.sequence)
    this.affords(items.length)
    for (let at = 0; at < items.length && this.allowance >= 0; at++) hash = mix(hash, this.of(items[at]))
    return hash
  }

  private ofMembers(members: Members): number {
    const keys = Object.keys(members)
    if (keys.length === 0 && !isPlainObject(members)) return this.ofIdentity(members)
    // A sum, so that the order of the keys does not matter.
    let sum = 0
    for (const key of keys) {
      if (!this.affords(1)) return 0
      sum = (sum + mix(this.ofText(KINDS.members, key), this.of(members[key]))) | 0
    }
    return mix(mix(this.seed, KINDS.members), sum)
  }

  private ofIdentity(value: unknown): number {
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size)
    return this.ofNumber(KINDS.other, this.identities.get(value) as number)
  }
}
