import { isEmpty } from '../node.ts'
import { nameEnd, nameStart, nextSegment } from './key.ts'
import type { PairSource } from './pair-source.ts'

/** A key and its value. The key is decoded, and has been read up to `at`. */
export interface Pair {
  readonly key: string
  readonly at: number
  /** Text, `BARE`, a file, a failure or a node. */
  readonly value: unknown
  /** The text is as it stood in a URL or a form: it has yet to be split and decoded. */
  readonly encoded: boolean
  /** The pair as it was sent, if this one has been read further. */
  readonly sent?: Pair | undefined
  /** Known once it has been asked, which each level of the key may do. */
  isBlank?: boolean
}

/** A pair whose value needs no decoding. */
export function decodedPair(key: string, value: unknown): Pair {
  return { key, at: 0, value, encoded: false }
}

export const isLeaf = ({ key, at }: Pair): boolean => at > 0 && at >= key.length
export const segmentName = ({ key, at }: Pair): string => key.slice(nameStart(key, at), nameEnd(key, at))
export const advance = (pair: Pair, at: number): Pair => ({
  key: pair.key,
  at,
  value: pair.value,
  encoded: pair.encoded,
  sent: pair.sent ?? pair,
})
export const descend = (pair: Pair): Pair => advance(pair, nextSegment(pair.key, pair.at, nameEnd(pair.key, pair.at)))

export function decodedValue({ value, encoded }: Pair, source: PairSource): unknown {
  return encoded ? source.decode(value as string) : value
}

export function hasBlankValue(pair: Pair, source: PairSource): boolean {
  const sent = pair.sent ?? pair
  sent.isBlank ??= isEmpty(decodedValue(pair, source))
  return sent.isBlank
}
