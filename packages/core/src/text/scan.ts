import { Failure } from '../errors/failure.ts'
import { nameEnd } from './key.ts'
import { Names } from './names.ts'
import { BARE } from './node.ts'
import type { PairSource } from './pair-source.ts'
import { decodedPair, deliver, type Pair, PairNode } from './pairs.ts'

const AMPERSAND = 38
const EQUALS = 61
const PERCENT = 37
const PLUS = 43

/**
 * Reads `a=1&b=2` from `text[start..end)` in one pass, into the slots that `names` gives. Nothing is
 * allocated for a name that nobody reads. Returns the unknown names, if `names` asks for them.
 */
export function scanPairs(
  text: string,
  start: number,
  end: number,
  names: Names,
  slots: unknown[],
  source: PairSource,
): string[] | undefined {
  const wantsEveryPair = names.strict || names.all.length + names.rest.length > 0
  let unknown: string[] | undefined
  for (let from = start, at = start; from < end; from = ++at) {
    let code = 0
    let plainKey = !wantsEveryPair
    for (; at < end; at++) {
      code = text.charCodeAt(at)
      if (code === EQUALS || code === AMPERSAND) break
      if (code === PERCENT || code === PLUS || code === 46 || code === 91) plainKey = false
    }
    const keyEnd = at
    let plainValue = true
    for (; at < end; at++) {
      code = text.charCodeAt(at)
      if (code > PLUS) continue
      if (code === AMPERSAND) break
      if (code === PERCENT || code === PLUS) plainValue = false
    }
    if (at === from) continue
    source.count(1)

    if (plainKey) {
      const claim = names.find(text, from, keyEnd)
      if (claim === undefined) continue
      if (claim.scalar && claim.next === undefined && at > keyEnd && slots[claim.slot] === undefined) {
        const value = text.slice(keyEnd + 1, at)
        slots[claim.slot] = plainValue ? value : source.decode(value)
        continue
      }
    }
    const pair = pairOf(text.slice(from, keyEnd), at > keyEnd ? text.slice(keyEnd + 1, at) : undefined, source)
    if (!deliver(pair, names, slots, source) && names.strict) {
      unknown ??= []
      unknown.push(pair.key.slice(0, nameEnd(pair.key, 0)))
    }
  }
  return unknown
}

function pairOf(sentKey: string, value: string | undefined, source: PairSource): Pair {
  const key = source.decode(sentKey)
  // A broken key matters only if its start names a field, and then that field is refused.
  const pair =
    key instanceof Failure
      ? decodedPair(sentKey.replace(/%5B/gi, '[').replace(/%5D/gi, ']'), key)
      : { key, at: 0, value: value ?? BARE, encoded: value !== undefined }
  source.checkDepth(pair.key)
  return pair
}

const EVERYTHING = new Names([{ name: '', slot: 0, shape: 'any', members: [], options: {}, takes: 'whole' }], false)

/** All the pairs of a form, as one node. */
export function readPairs(text: string, source: PairSource): PairNode {
  const root = new PairNode(source, [])
  scanPairs(text, 0, text.length, EVERYTHING, [root], source)
  return root
}
