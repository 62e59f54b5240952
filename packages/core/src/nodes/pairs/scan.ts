import { Failure } from '../../errors/failure.ts'
import type { Names } from '../names.ts'
import { BARE } from '../node.ts'
import { nameEnd } from './key.ts'
import { decodedPair, type Pair } from './pair.ts'
import { deliver, PairNode } from './pair-node.ts'
import type { PairSource } from './pair-source.ts'

/** Calls `take` with each pair of `a=1&b=2`, within the limits. */
export function forEachPair(text: string, source: PairSource, take: (pair: Pair) => void): void {
  for (let from = 0, stop = 0; from < text.length; from = stop + 1) {
    stop = text.indexOf('&', from)
    if (stop === -1) stop = text.length
    if (stop === from) continue
    source.count(1)
    const pair = pairOf(text.slice(from, stop), source)
    source.checkDepth(pair.key)
    take(pair)
  }
}

function pairOf(text: string, source: PairSource): Pair {
  const equals = text.indexOf('=')
  const sentKey = equals === -1 ? text : text.slice(0, equals)
  const key = source.decode(sentKey)
  // A broken key matters only if its start names a field, and then that field is refused.
  if (key instanceof Failure) return decodedPair(sentKey.replace(/%5B/gi, '[').replace(/%5D/gi, ']'), key)
  return equals === -1 ? decodedPair(key, BARE) : { key, at: 0, value: text.slice(equals + 1), encoded: true }
}

/** Puts each pair in the slots that `names` gives, and keeps no other. Returns the unknown names, if `names` asks for them. */
export function scanPairs(text: string, names: Names, slots: unknown[], source: PairSource): string[] | undefined {
  const unknown: string[] = []
  forEachPair(text, source, (pair) => {
    if (!deliver(pair, names, slots, source) && names.strict) unknown.push(pair.key.slice(0, nameEnd(pair.key, 0)))
  })
  return unknown.length > 0 ? unknown : undefined
}

/** The decoded texts of `a=1&b=2`, each with its key. The limit on fields ends them, and refuses nothing. */
export function textsOf(text: string, source: PairSource): Iterable<readonly [string, string]> {
  const sent = text.split('&', Math.min(source.limits.fields, text.length)).filter(Boolean)
  return new PairNode(
    source,
    sent.map((each) => pairOf(each, source)),
  ).texts()
}
