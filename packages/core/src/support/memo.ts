/** Remembering what was worked out at start-up, so that routes which share a field do not each work it out again. */

const numbers = new WeakMap<object, number>()
let lastNumber = 0

/** A number that stands for this very object or function, where a key has to be text. */
export function identityOf(value: object): number {
  if (!numbers.has(value)) numbers.set(value, ++lastNumber)
  return numbers.get(value) as number
}

/** A key that is the same for equal settings. Two functions are equal only if they are one. */
export const keyOfSettings = (settings: object): string =>
  JSON.stringify(settings, (_key, value) => (typeof value === 'function' ? identityOf(value) : value))

/** Values by key, which are kept only as long as all the objects that they were worked out from. */
export class Memo<Value> {
  private readonly values = new Map<string, Value>()
  private below: WeakMap<object, Memo<Value>> | undefined

  /** The values for these owners. An owner that is no object or function is passed over, and belongs in the key. */
  of(...owners: readonly unknown[]): Map<string, Value> {
    let memo: Memo<Value> = this
    for (const owner of owners) {
      if (Object(owner) !== owner) continue
      memo.below ??= new WeakMap()
      const next = memo.below.get(owner as object) ?? new Memo<Value>()
      memo.below.set(owner as object, next)
      memo = next
    }
    return memo.values
  }
}
