import { breach, Failure, NOT_A_LIST, NOT_AN_OBJECT, NOT_SINGLE } from '../../errors/failure.ts'
import type { SourceOptions } from '../../model/def.ts'
import type { Names } from '../names.ts'
import { BARE, type Read, SentNode, type Structure, type WantedList } from '../node.ts'
import { isPacked, pairUp, separatorOf } from '../styles.ts'
import { hasName, isBracketed, nameEnd, nameStart, nextSegment } from './key.ts'
import type { PairSource } from './pair-source.ts'

/** A key and its value. The key is decoded, and has been read up to `at`. */
export interface Pair {
  readonly key: string
  readonly at: number
  /** Text, `BARE`, a file, a failure or a node. */
  readonly value: unknown
  /** The text is as it stood in a URL or a form: it has yet to be split and decoded. */
  readonly encoded: boolean
}

/** A pair whose value needs no decoding. */
export function decodedPair(key: string, value: unknown): Pair {
  return { key, at: 0, value, encoded: false }
}

const UNNUMBERED = breach('pairs.unnumbered')

const isLeaf = ({ key, at }: Pair): boolean => at > 0 && at >= key.length
const segmentName = ({ key, at }: Pair): string => key.slice(nameStart(key, at), nameEnd(key, at))
const advance = ({ key, value, encoded }: Pair, at: number): Pair => ({ key, at, value, encoded })
const descend = (pair: Pair): Pair => advance(pair, nextSegment(pair.key, pair.at, nameEnd(pair.key, pair.at)))

/** The pairs of a query, a form or a multipart body that share the start of their keys. */
export class PairNode extends SentNode {
  readonly pairs: Pair[]
  private readonly source: PairSource

  constructor(source: PairSource, pairs: Pair[]) {
    super()
    this.source = source
    this.pairs = pairs
  }

  override get isFormInput(): boolean {
    return this.source.name === 'body'
  }

  override value(): unknown {
    const { pairs } = this
    if (!pairs.every(isLeaf)) return NOT_SINGLE
    const values = pairs.map((pair) => {
      const value = decodedValue(pair, this.source)
      return value instanceof SentNode ? value.value() : value
    })
    return values.length === 1 ? values[0] : values
  }

  override items(hint: WantedList): Read<readonly unknown[]> {
    const { pairs, source } = this
    const items: unknown[] = []
    if (this.isBlank()) return items
    let indexed: Map<string, Pair[]> | undefined
    let unnumbered: Pair[] | undefined
    for (const pair of pairs) {
      if (isLeaf(pair)) {
        this.split(pair, hint, items)
        continue
      }
      const index = segmentName(pair)
      const inner = descend(pair)
      if (!/^\d*$/.test(index)) return NOT_A_LIST
      if (index !== '') {
        indexed ??= new Map()
        group(indexed, index.replace(/^0+/, ''), inner)
      } else if (isLeaf(inner)) items.push(nodeOf([inner], hint.scalar, source))
      else {
        unnumbered ??= []
        unnumbered.push(inner)
      }
    }
    const rows = unnumbered ? cutIntoRows(unnumbered) : []
    if (rows instanceof Failure) return rows
    // Indexes only give the order. They are compared as digits, so none is too large.
    if (indexed)
      for (const [, row] of [...indexed].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1))) rows.push(row)
    for (const row of rows) items.push(nodeOf(row, hint.scalar, source))
    return items
  }

  /** Adds the items of one value with no brackets. */
  private split(pair: Pair, { options, scalar, commaFree }: WantedList, items: unknown[]): void {
    const { source } = this
    const separator = separatorOf(options) ?? source.separator
    if (!scalar || separator === false || !pair.encoded) {
      items.push(nodeOf([pair], scalar, source))
    } else if (separator === undefined && !commaFree) {
      // An escaped comma is data, so the text is split first.
      for (const item of source.split(pair.value as string, ',')) items.push(source.decode(item))
    } else {
      const text = source.decode(pair.value as string)
      for (const item of text instanceof Failure ? [text] : source.split(text, separator ?? ',')) items.push(item)
    }
  }

  members(names: Names, options: SourceOptions): Read<readonly unknown[]> {
    const pairs = this.objectPairs(options)
    if (!Array.isArray(pairs)) return pairs
    const slots: unknown[] = new Array(names.size + 1)
    let unknown: string[] | undefined
    for (const pair of pairs) {
      if (deliver(pair, names, slots, this.source) || !names.strict) continue
      unknown ??= []
      unknown.push(segmentName(pair))
    }
    slots[names.size] = unknown
    return slots
  }

  override entries(
    scalar: boolean,
    options: SourceOptions,
    declared: readonly string[] = [],
  ): Read<Iterable<readonly [string, unknown]>> {
    const pairs = this.objectPairs(options)
    if (!Array.isArray(pairs)) return pairs
    const groups = new Map<string, Pair[]>()
    const compound = declared.filter((name) => /.[.[]/.test(name))
    for (const pair of pairs) {
      const { key, at } = pair
      const start = nameStart(key, at)
      const whole = compound.find((name) => hasName(key, name, start)) ?? (scalar ? key.slice(start) : undefined)
      if (whole !== undefined && !isBracketed(key, at)) group(groups, whole, advance(pair, start + whole.length || 1))
      else group(groups, segmentName(pair), key === '' ? advance(pair, 1) : descend(pair))
    }
    return Array.from(groups, ([key, inner]) => [key, nodeOf(inner, scalar, this.source)] as const)
  }

  /** The pairs of an object's members. A style may have packed them into one value. */
  private objectPairs(options: SourceOptions): Read<Pair[]> {
    const { pairs } = this
    if (!pairs.some(isLeaf)) return pairs
    if (this.isBlank()) return undefined
    const failure = pairs.find((pair) => isLeaf(pair) && pair.value instanceof Failure)
    if (failure) return failure.value as Failure
    if (!isPacked(options) || !pairs.every(isLeaf)) return NOT_AN_OBJECT
    const items = this.items({ options, scalar: true, commaFree: false, textual: true, members: [] })
    const entries = pairUp(items as readonly unknown[])
    return entries instanceof Failure ? entries : entries.map(([key, value]) => decodedPair(key, value))
  }

  override structure(): Structure {
    const { pairs } = this
    if (pairs.length === 0 || pairs[0]?.at === 0) return 'object'
    if (pairs.every(isLeaf)) return pairs.length > 1 ? 'list' : (this.lonePart()?.structure() ?? 'scalar')
    // With gaps, numbers are more likely keys than positions.
    const indexes = new Set(pairs.map(segmentName).filter(Boolean))
    return [...indexes].every((index) => /^\d+$/.test(index) && Number(index) < indexes.size) ? 'list' : 'object'
  }

  override json(list?: WantedList): ReturnType<SentNode['json']> {
    return this.lonePart()?.json(list)
  }

  /** The value, if exactly one was sent and it has no nested key. */
  private loneValue(): unknown {
    const only = this.pairs.length === 1 ? this.pairs[0] : undefined
    return only && isLeaf(only) ? only.value : undefined
  }

  private lonePart(): SentNode | undefined {
    const value = this.loneValue()
    return value instanceof SentNode ? value : undefined
  }

  private isBlank(): boolean {
    const value = this.loneValue()
    return value === '' || value === BARE
  }
}

function decodedValue({ value, encoded }: Pair, source: PairSource): unknown {
  return encoded ? source.decode(value as string) : value
}

/** The node for some pairs or, where one value is wanted and one was sent, that value. */
function nodeOf(pairs: Pair[], scalar: boolean, source: PairSource): unknown {
  const first = pairs[0] as Pair
  return scalar && pairs.length === 1 && isLeaf(first) ? decodedValue(first, source) : new PairNode(source, pairs)
}

function group(groups: Map<string, Pair[]>, name: string, pair: Pair): void {
  const pairs = groups.get(name)
  if (pairs) pairs.push(pair)
  else groups.set(name, [pair])
}

/** In `rows[][qty]=1&rows[][qty]=2` a repeated key starts the next item. That is only safe if all have the same keys. */
function cutIntoRows(pairs: Pair[]): Pair[][] | Failure {
  const keys = pairs.map(({ key, at }) => key.slice(at))
  const width = new Set(keys).size
  if (keys.length % width !== 0 || keys.some((key, index) => key !== keys[index % width] || key.includes('[]')))
    return UNNUMBERED
  return Array.from({ length: keys.length / width }, (_, row) => pairs.slice(row * width, (row + 1) * width))
}

/** Puts a pair in the slots of those who read its next segment. Tells whether anybody does. */
export function deliver(pair: Pair, names: Names, slots: unknown[], source: PairSource): boolean {
  const { key, at } = pair
  const start = nameStart(key, at)
  let wanted =
    names.compound.length > 0 && !isBracketed(key, at)
      ? names.compound.find(({ name }) => hasName(key, name, start))
      : undefined
  const end = wanted ? start + wanted.name.length : nameEnd(key, at)
  wanted ??= names.find(key, start, end)
  const isWanted = wanted !== undefined
  const next = nextSegment(key, at, end)
  for (; wanted; wanted = wanted.next) {
    if (wanted.kind === 'scalar' && next === key.length && slots[wanted.slot] === undefined)
      slots[wanted.slot] = decodedValue(pair, source)
    else append(slots, wanted.slot, wanted.spread ? pair : advance(pair, next), source)
  }
  for (const slot of names.all) append(slots, slot, pair, source)
  if (!isWanted) for (const slot of names.rest) append(slots, slot, pair, source)
  return isWanted
}

function append(slots: unknown[], slot: number, pair: Pair, source: PairSource): void {
  const held = slots[slot]
  if (held instanceof PairNode) held.pairs.push(pair)
  else
    slots[slot] = new PairNode(
      source,
      held === undefined ? [pair] : [{ key: '', at: 1, value: held, encoded: false }, pair],
    )
}
