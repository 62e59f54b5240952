/**
 * Drops repeats from a list, by value. A `Set` will not do for a long one: engines hash numbers and
 * bigints with no secret, so a sender can choose values that all collide.
 */
import { areEqual, Hasher } from './equality.ts'

/** Up to this many items, collisions cost nothing. */
const FEW = 64
/** Up to this many, comparing each with each is cheaper than hashing. */
const HANDFUL = 4
/** The work that an item is allowed at first, and by how much that grows. */
const FIRST_ALLOWANCE = 32
const GROWTH = 8

export function unique(list: readonly unknown[]): unknown[] {
  if (list.length <= FEW && list.every((item) => typeof item !== 'object')) return [...new Set(list)]
  if (list.length <= HANDFUL) return list.filter((item, at) => list.findIndex((other) => areEqual(other, item)) === at)
  const hasher = new Hasher()
  /** The position of the last item kept with each hash, and from there of the one before it. */
  const latest = new Map<number, number>()
  const earlier = new Map<number, number>()
  const isRepeat = new Uint8Array(list.length)

  const settle = (at: number, hash: number): void => {
    const last = latest.get(hash)
    let other = last
    while (other !== undefined && !areEqual(list[other], list[at])) other = earlier.get(other)
    if (other !== undefined) {
      isRepeat[at] = 1
      return
    }
    if (last !== undefined) earlier.set(at, last)
    latest.set(hash, at)
  }

  // Small items go first, and one that is larger than all others equals none. So in a tree whose
  // every level is unique, the bulk of it is not read again at each level.
  let waiting = list.map((_item, at) => at)
  for (let allowance = FIRST_ALLOWANCE; waiting.length > 1; allowance *= GROWTH) {
    waiting = waiting.filter((at) => {
      const hash = hasher.hash(list[at], allowance)
      if (hash !== undefined) settle(at, hash)
      return hash === undefined
    })
  }
  return list.filter((_item, at) => !isRepeat[at])
}
