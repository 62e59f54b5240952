/**
 * The short way through a query or a form. The everyday spellings go from the raw text straight into
 * the slots of nested objects and lists, in one pass and with no key ever decoded. At anything
 * else it gives up, and the pairs are read in full. So it decides nothing: it only arrives sooner.
 */
import { Failure } from '../../errors/failure.ts'
import { isBlank } from '../../scalars/kind.ts'
import { isNameCode, type Names } from '../names.ts'
import { BARE } from '../node.ts'
import { hidesName, KeyWalk } from './direct-key.ts'
import type { PairSource } from './pair-source.ts'

const EQUALS = 61

/** Where `char` next stands from `from` on, or `end`. */
function nextOf(text: string, char: string, from: number, end: number): number {
  const at = text.indexOf(char, from)
  return at === -1 || at > end ? end : at
}

/** Whether a list's first value may instead be the list's JSON, be blank, or stand for `null`. */
function mayBeWholeList(value: string): boolean {
  return isNameCode(value.charCodeAt(0)) ? value === 'null' : /^(\s|\[)/.test(value)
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
  const { fields: maxFields, depth: maxDepth } = source.limits
  if (!names.direct || maxDepth < 2) return false
  let fields = 0
  let walk: KeyWalk | undefined
  // Each of these is looked for again only once it has been passed.
  let percent = -1
  let plus = -1
  let comma = -1

  for (let from = start, stop = start; from < end; from = stop + 1) {
    stop = nextOf(text, '&', from, end)
    if (stop === from) continue
    if (++fields > maxFields) return false

    const wanted = names.startingAt(text, from, stop)
    if (wanted === undefined) {
      if (names.strict || (stop - from > maxDepth && nextOf(text, '=', from, stop) - from > maxDepth)) return false
      if (percent < from) percent = nextOf(text, '%', from, end)
      if (percent < stop && hidesName(text, from, stop)) return false
      continue
    }

    let at = from + wanted.codes.length
    let into = slots
    let { slot } = wanted
    let isItem = wanted.kind === 'scalars'
    let splits = true
    const isPlain =
      at < stop && text.charCodeAt(at) === EQUALS && (isItem ? !walk?.isIndexed : wanted.kind === 'scalar')
    if (!isPlain) {
      walk ??= new KeyWalk(slots)
      if (!walk.follow(text, from, stop, wanted, slots, maxDepth)) return false
      ;({ end: at, into, slot, isItem, splits } = walk)
      if (at === stop && !isItem && into[slot] === undefined) {
        into[slot] = BARE
        continue
      }
      if (at === stop || text.charCodeAt(at) !== EQUALS) return false
    }

    at++
    if (percent < at) percent = nextOf(text, '%', at, end)
    if (plus < at) plus = nextOf(text, '+', at, end)
    const escaped = percent < stop || plus < stop
    const sent = text.slice(at, stop)
    const value = escaped ? source.decode(sent) : sent
    const held = into[slot] as unknown[] | undefined
    if (!isItem) {
      if (held !== undefined) return false
      into[slot] = value
      continue
    }

    if (splits) {
      if (at === stop || source.separator !== undefined || value instanceof Failure) return false
      if (held === undefined && mayBeWholeList(value)) return false
      // Whether an escaped comma separates depends on the type of the items.
      if (escaped && value.includes(',')) return false
      if (comma < at) comma = nextOf(text, ',', at, end)
      if (comma < stop) {
        const items = value.split(',')
        fields += items.length - 1
        // Commas alone are not blank, although their items are.
        if (fields > maxFields || isBlank(items[0] as string)) return false
        if (held === undefined) into[slot] = items
        else for (const item of items) held.push(item)
        continue
      }
    }
    if (held === undefined) into[slot] = [value]
    else held.push(value)
  }
  return true
}
