/**
 * A value whose shape Roamer does not declare. Only the shape is chosen here, from what was sent and
 * from what a guide expects. Lists and records are then bound as any others are.
 */
import { Failure } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import { Embedded, SentNode, type Structure, type WantedList } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { asNode } from '../nodes/value-node.ts'
import { isPlainObject } from '../support/own.ts'
import { bindEach } from './list.ts'
import { bindEntries, type Entry } from './record.ts'

/** What is known of one value beforehand. `text` says that strings follow the text rules. */
export interface Guide {
  /** A boolean may be meant. */
  readonly isFlag: boolean
  /** As a member, it is left out if it cannot be read. */
  readonly isLenient: boolean
  /** The keys that its objects declare. */
  readonly keys: readonly string[]
  /** In its objects' keys, a dot is no nesting. */
  readonly isFlat: boolean
  /** The structure to read text in: the one that it seems to have if that will do, else one that will. */
  structureFor(seems: Structure): Structure
  scalar(value: unknown, text: boolean): unknown
  /** Whether a lone value is rather a list of one. */
  wantsListOf(value: unknown): boolean
  wantedList(options: SourceOptions): WantedList
  item(index: number): Guide
  /** The guides of an object's members, which may depend on the other entries. */
  members(entries: readonly Entry[], text: boolean): (key: string) => Guide
}

/** Gives `raw` as plain data in the shape that `guide` expects, or a failure. */
export function readOpen(raw: unknown, guide: Guide, text: boolean, options: SourceOptions = {}): unknown {
  if (raw === undefined || raw === null || raw instanceof Failure) return raw
  const isNode = raw instanceof SentNode
  const isSingle = !isNode && !Array.isArray(raw) && !isPlainObject(raw)
  // JSON has shapes of its own. Text takes the guide's, and a parser's lone value may be a list of one.
  const node = asNode(raw)
  let structure = isSingle ? 'scalar' : isNode ? guide.structureFor(node.structure()) : node.structure()
  if (structure === 'scalar') {
    const convert = (value: unknown): unknown => guide.scalar(value, text)
    const value = isSingle ? convert(raw) : readSingle(node, convert, guide.isFlag)
    if (!((isNode || text) && guide.wantsListOf(value))) return value
    structure = 'list'
  }
  const list = structure === 'list' ? guide.wantedList(options) : undefined
  const embedded = node.json(list)
  if (embedded instanceof Embedded) return readOpen(embedded.value, guide, false)
  return embedded ?? (list ? readList(node, guide, text, list) : readRecord(node, guide, text, options))
}

function readList(node: SentNode, guide: Guide, text: boolean, list: WantedList): unknown {
  const items = node.items(list)
  if (!items || items instanceof Failure) return items
  return bindEach(items, (raw, index) => readOpen(raw, guide.item(index), text))
}

function readRecord(node: SentNode, guide: Guide, text: boolean, options: SourceOptions): unknown {
  const sent = node.entries(guide.isFlat, options, guide.keys)
  if (!sent || sent instanceof Failure) return sent
  const entries = [...sent]
  const guideFor = guide.members(entries, text)
  const bind = (raw: unknown, index: number): unknown => {
    const member = guideFor((entries[index] as Entry)[0])
    const value = readOpen(raw, member, text)
    return member.isLenient && value instanceof Failure ? undefined : value
  }
  return bindEntries(entries, (values) => bindEach(values, bind))
}
