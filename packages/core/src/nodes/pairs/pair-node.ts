import { Failure, NOT_A_LIST, NOT_AN_OBJECT, NOT_SINGLE } from '../../errors/failure.ts'
import type { SourceOptions } from '../../model/def.ts'
import type { Names } from '../names.ts'
import { BARE, type JsonText, type Read, SentNode, type Structure, type Taken, type WantedList } from '../node.ts'
import { isPacked, pairUp, separatorOf } from '../styles.ts'
import { hasName, isBracketed, nameEnd, nameStart, nextSegment } from './key.ts'
import { advance, decodedPair, decodedValue, descend, hasBlankValue, isLeaf, type Pair, segmentName } from './pair.ts'
import type { PairSource } from './pair-source.ts'
import { cutIntoRows } from './rows.ts'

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
    // A value that is decoded already, such as a member of a header's object, is only split if the field asks for that.
    const isSplittable = pair.encoded || (typeof pair.value === 'string' && options.separator !== undefined)
    if (!scalar || separator === false || !isSplittable) {
      items.push(nodeOf([pair], scalar, source))
    } else if (separator === undefined && !(commaFree && (this.pairs.length === 1 || !source.knowsEscapes))) {
      // An escaped comma is data, so the text is split first. Even between numbers it is so if the key is
      // repeated: `p=12%2C50&p=3%2C20` has decimal commas.
      for (const item of source.split(pair.value as string, ',')) items.push(source.decode(item))
    } else {
      const text = decodedValue(pair, source) as string | Failure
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
    const compound = declared.length > 0 ? declared.filter((name) => /.[.[]/.test(name)) : declared
    // A long key is a chain of such objects, which need no grouping.
    if (pairs.length === 1) {
      const { 0: name, 1: inner } = entryOf(pairs[0] as Pair, scalar, compound)
      return [[name, nodeOf([inner], scalar, this.source)]]
    }
    const groups = new Map<string, Pair[]>()
    for (const pair of pairs) group(groups, ...entryOf(pair, scalar, compound))
    return Array.from(groups, ([key, inner]) => [key, nodeOf(inner, scalar, this.source)] as const)
  }

  override without({ names, files }: Taken): PairNode {
    const isTaken = ({ key, value }: Pair): boolean =>
      (files && value instanceof Blob) || names.some((name) => hasName(key, name))
    return new PairNode(
      this.source,
      this.pairs.filter((pair) => !isTaken(pair)),
    )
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
    if (pairs.length === 1) return /^0*$/.test(segmentName(pairs[0] as Pair)) ? 'list' : 'object'
    // With gaps, numbers are more likely keys than positions.
    const indexes = new Set(pairs.map(segmentName).filter(Boolean))
    return [...indexes].every((index) => /^\d+$/.test(index) && Number(index) < indexes.size) ? 'list' : 'object'
  }

  override jsonText(): JsonText | undefined {
    const only = this.lonePair()
    if (!only || only.value instanceof SentNode) return this.lonePart()?.jsonText()
    // Most values need not be decoded to know that they are no JSON.
    return only.encoded && /^[\w.-]/.test(only.value as string)
      ? undefined
      : this.source.jsonText(decodedValue(only, this.source))
  }

  isEmpty(): boolean {
    const { pairs, source } = this
    return (
      pairs.length > 0 &&
      pairs.every((pair) => (pair.value === BARE ? pairs.length === 1 && isLeaf(pair) : hasBlankValue(pair, source)))
    )
  }

  override identity(): readonly [object, string] {
    const { pairs } = this
    const first = pairs[0]
    return [first?.sent ?? first ?? this, `${first?.at} ${pairs.length}`]
  }

  override *texts(): Iterable<readonly [string, string]> {
    for (const pair of this.pairs) {
      const value = decodedValue(pair, this.source)
      const text = value instanceof SentNode ? value.value() : value
      if (typeof text === 'string' || text === BARE) yield [pair.key, text === BARE ? '' : text]
    }
  }

  /** The pair, if exactly one was sent and it has no nested key. */
  private lonePair(): Pair | undefined {
    const only = this.pairs.length === 1 ? this.pairs[0] : undefined
    return only && isLeaf(only) ? only : undefined
  }

  private lonePart(): SentNode | undefined {
    const value = this.lonePair()?.value
    return value instanceof SentNode ? value : undefined
  }

  private isBlank(): boolean {
    const value = this.lonePair()?.value
    return value === '' || value === BARE
  }
}

/** The node for some pairs or, where one value is wanted and one was sent, that value. */
function nodeOf(pairs: Pair[], scalar: boolean, source: PairSource): unknown {
  const first = pairs[0] as Pair
  return scalar && pairs.length === 1 && isLeaf(first) ? decodedValue(first, source) : new PairNode(source, pairs)
}

/** The key that a pair has in a record, and the pair read past it. */
function entryOf(pair: Pair, scalar: boolean, compound: readonly string[]): [name: string, inner: Pair] {
  const { key, at } = pair
  const start = nameStart(key, at)
  const whole = compound.find((name) => hasName(key, name, start)) ?? (scalar ? key.slice(start) : undefined)
  if (whole !== undefined && !isBracketed(key, at)) return [whole, advance(pair, start + whole.length || 1)]
  return [segmentName(pair), key === '' ? advance(pair, 1) : descend(pair)]
}

function group(groups: Map<string, Pair[]>, name: string, pair: Pair): void {
  const pairs = groups.get(name)
  if (pairs) pairs.push(pair)
  else groups.set(name, [pair])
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
