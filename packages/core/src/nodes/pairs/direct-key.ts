/** The short way's walk along a key with brackets or dots, to the place of its value. */
import { isNameCode, type WantedName } from '../names.ts'
import { isEmpty, SentNode } from '../node.ts'

const PERCENT = 37
const DOT = 46
const OPEN = 91
const CLOSE = 93

/** An object whose members are in their slots already. Only an object's binder ever gets one. */
class Filled extends SentNode {
  readonly slots: unknown[]

  constructor(size: number) {
    super()
    this.slots = new Array(size + 1)
  }

  members(): readonly unknown[] {
    return this.slots
  }

  isEmpty(): boolean {
    return this.slots.every(isEmpty)
  }
}

/** The length of a bracket at `at`, escaped or not, or 0. */
function bracketAt(text: string, at: number, bracket: number): number {
  const code = text.charCodeAt(at)
  if (code === bracket) return 1
  return code === PERCENT && text.charCodeAt(at + 1) === 53 && (text.charCodeAt(at + 2) | 32) === bracket + 7 ? 3 : 0
}

/** Whether the name at `start` has an escape in it, so that it might match once it is decoded. */
export function hidesName(text: string, start: number, stop: number): boolean {
  let at = start
  while (at < stop && isNameCode(text.charCodeAt(at))) at++
  return at < stop && text.charCodeAt(at) === PERCENT && bracketAt(text, at, OPEN) + bracketAt(text, at, CLOSE) === 0
}

/** Follows the keys of one query or form, and holds where the last of them led. */
export class KeyWalk {
  /** Where the key ends. */
  end = 0
  /** The value belongs in `into[slot]`: as it is, or as an item of the list there. */
  into: unknown[]
  slot = 0
  isItem = false
  /** The key has no brackets of a list, so its value may be several items. */
  splits = true
  /** Some list has had a numbered item. */
  isIndexed = false

  constructor(slots: unknown[]) {
    this.into = slots
  }

  /** Follows the key that starts with the name `first` at `from`, and makes the objects and lists on its way. Gives `false` to give up. */
  follow(text: string, from: number, stop: number, first: WantedName, slots: unknown[], maxDepth: number): boolean {
    let wanted = first
    let into = slots
    let at = from
    for (let depth = 2, bracketed = false; ; depth += 2) {
      at += wanted.codes.length
      if (bracketed) {
        const close = at < stop ? bracketAt(text, at, CLOSE) : 0
        if (close === 0) return false
        at += close
      }
      if (wanted.kind === 'other' || depth > maxDepth) return false
      if (wanted.kind === 'scalar') return this.arrive(at, into, wanted.slot, false, false)

      let holder = into
      let position = wanted.slot
      if (wanted.kind !== 'object') {
        holder = (into[position] as unknown[] | undefined) ?? []
        position = -1
        const open = at < stop ? bracketAt(text, at, OPEN) : 0
        if (open > 0) {
          for (at += open; at < stop && (text.charCodeAt(at) ^ 48) < 10; at++)
            position = Math.max(position, 0) * 10 + (text.charCodeAt(at) ^ 48)
          const close = at < stop ? bracketAt(text, at, CLOSE) : 0
          if (close === 0) return false
          at += close
        }
        if (wanted.kind === 'scalars') {
          // Items that are numbered come after those that are not, whatever the order they were sent in.
          if (position === -1 ? this.isIndexed && holder.length > 0 : position !== holder.length) return false
          this.isIndexed ||= position !== -1
          return this.arrive(at, into, wanted.slot, true, open === 0)
        }
        if (position === -1 || position > holder.length) return false
        into[wanted.slot] = holder
      }

      const open = at < stop ? bracketAt(text, at, OPEN) : 0
      if (open === 0 && (at === stop || text.charCodeAt(at) !== DOT)) return false
      at += open || 1
      bracketed = open > 0
      const level = wanted.inner()
      const member = level.direct ? level.startingAt(text, at, stop) : undefined
      // Below the top, even a key that nobody reads tells that its object is not blank.
      if (member === undefined) return false
      wanted = member
      holder[position] ??= new Filled(level.size)
      into = (holder[position] as Filled).slots
    }
  }

  private arrive(end: number, into: unknown[], slot: number, isItem: boolean, splits: boolean): true {
    this.end = end
    this.into = into
    this.slot = slot
    this.isItem = isItem
    this.splits = splits
    return true
  }
}
