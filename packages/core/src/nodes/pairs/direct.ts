/**
 * The short way through a query or a form. The everyday spellings go from the raw text straight into
 * the slots of nested objects and lists, in one pass and with no key ever decoded. At anything
 * else it gives up, and the pairs are read in full. So it decides nothing: it only arrives sooner.
 */
import { Failure } from '../../errors/failure.ts'
import { isBlank } from '../../scalars/kind.ts'
import { isNameCode, type Names, type WantedName } from '../names.ts'
import { BARE, isEmpty, SentNode } from '../node.ts'
import type { PairSource } from './pair-source.ts'

const PERCENT = 37
const DOT = 46
const EQUALS = 61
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

/** Where `char` next stands from `from` on, or `end`. */
function nextOf(text: string, char: string, from: number, end: number): number {
  const at = text.indexOf(char, from)
  return at === -1 || at > end ? end : at
}

/** Whether a key that no name matches as it stands cannot match when decoded either, nor be too deep. */
function isHarmless(
  text: string,
  from: number,
  name: number,
  stop: number,
  escaped: boolean,
  maxDepth: number,
): boolean {
  if (stop - from > maxDepth && nextOf(text, '=', from, stop) - from > maxDepth) return false
  if (!escaped) return true
  let at = name
  while (at < stop && isNameCode(text.charCodeAt(at))) at++
  return at === stop || text.charCodeAt(at) !== PERCENT || bracketAt(text, at, OPEN) + bracketAt(text, at, CLOSE) > 0
}

/** Reads `text[start..end)` into `slots`. If it gives `false`, they are half-filled and must be cleared. */
export function readDirect(
  text: string,
  start: number,
  end: number,
  names: Names,
  slots: unknown[],
  source: PairSource,
): boolean {
  if (!names.direct) return false
  const { fields: maxFields, depth: maxDepth } = source.limits
  let fields = 0
  let indexed = false
  // Each of these is looked for again only once it has been passed.
  let percent = -1
  let plus = -1
  let comma = -1

  pairs: for (let from = start, stop = start; from < end; from = stop + 1) {
    stop = nextOf(text, '&', from, end)
    if (stop === from) continue
    if (++fields > maxFields) return false

    let level = names
    let into = slots
    let at = from
    let wanted: WantedName | undefined
    let list: unknown[] | undefined
    let splits = true
    for (let depth = 2, bracketed = false; ; depth += 2) {
      wanted = level.startingAt(text, at, stop)
      if (wanted === undefined) {
        if (percent < at) percent = nextOf(text, '%', at, end)
        // Below the top, even a key that nobody reads tells that its object is not blank.
        if (level !== names || level.strict || !isHarmless(text, from, at, stop, percent < stop, maxDepth)) return false
        continue pairs
      }
      at += wanted.name.length
      if (bracketed) {
        const close = at < stop ? bracketAt(text, at, CLOSE) : 0
        if (close === 0) return false
        at += close
      }
      if (wanted.kind === 'other' || depth > maxDepth) return false
      if (wanted.kind === 'scalar') break

      let holder = into
      let position = wanted.slot
      if (wanted.kind !== 'object') {
        into[position] ??= []
        holder = into[position] as unknown[]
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
          if (position === -1 ? indexed && holder.length > 0 : position !== holder.length) return false
          indexed ||= position !== -1
          splits = open === 0
          list = holder
          break
        }
        if (position === -1 || position > holder.length) return false
      }

      const open = at < stop ? bracketAt(text, at, OPEN) : 0
      if (open === 0 && (at === stop || text.charCodeAt(at) !== DOT)) return false
      at += open || 1
      bracketed = open > 0
      level = wanted.inner()
      if (!level.direct) return false
      holder[position] ??= new Filled(level.size)
      into = (holder[position] as Filled).slots
    }

    if (at === stop && list === undefined && into[wanted.slot] === undefined) {
      into[wanted.slot] = BARE
      continue
    }
    if (at === stop || text.charCodeAt(at++) !== EQUALS) return false
    if (percent < at) percent = nextOf(text, '%', at, end)
    if (plus < at) plus = nextOf(text, '+', at, end)
    const escaped = percent < stop || plus < stop
    const sent = text.slice(at, stop)
    const value = escaped ? source.decode(sent) : sent
    if (list === undefined) {
      if (into[wanted.slot] !== undefined) return false
      into[wanted.slot] = value
    } else if (!splits) list.push(value)
    else {
      if (comma < at) comma = nextOf(text, ',', at, end)
      if (at === stop || source.separator !== undefined || value instanceof Failure) return false
      // A lone value may be the list's JSON, be blank, or stand for `null`.
      if (list.length === 0 && (isNameCode(value.charCodeAt(0)) ? value === 'null' : /^(\s|\[)/.test(value)))
        return false
      // Whether an escaped comma separates depends on the type of the items.
      if (escaped && value.includes(',')) return false
      if (comma >= stop) list.push(value)
      else {
        const items = value.split(',')
        fields += items.length - 1
        // Commas alone are not blank, although their items are.
        if (fields > maxFields || isBlank(items[0] as string)) return false
        for (const item of items) list.push(item)
      }
    }
  }
  return true
}
