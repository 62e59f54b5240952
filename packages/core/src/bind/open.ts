/**
 * A value whose shape Roamer does not declare. Only the shape is chosen here, from what was sent and
 * from what a guide expects. Lists and records are then bound as any others are.
 */

import { current } from '../errors/current.ts'
import { Failure } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import { BARE, isEmpty, SentNode, type WantedList } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { asNode, isEmptyList } from '../nodes/value-node.ts'
import { isPlainObject } from '../support/own.ts'
import type { BindItems } from './bind.ts'
import { Embedded, embeddedIn } from './embedded.ts'
import type { Guide, Reading } from './guide.ts'
import { bindEach } from './list.ts'
import { type Entry, recordOf } from './record.ts'
import { isBlankList, withoutAbsent } from './unset.ts'

/** Gives `raw` as plain data in the shape that `guide` expects, or a failure. */
export function readOpen(raw: unknown, guide: Guide, reading: Reading, options: SourceOptions = {}): unknown {
  if (raw === undefined || raw === null || raw instanceof Failure) return raw
  const isNode = raw instanceof SentNode
  const isSingle = !isNode && !Array.isArray(raw) && !isPlainObject(raw)
  let node = asNode(raw)
  let structure = isSingle ? 'scalar' : node.structure()
  if (guide.readsNull && reading.text && structure === 'scalar' && node.value() === 'null') return null
  // JSON has shapes of its own. Text takes the guide's, and a parser's lone value may be a list of one.
  if (isNode) structure = guide.structureFor(structure)
  else if (reading.coerce === 'all' && !isSingle && guide.structureFor(structure) !== structure) {
    if (isEmptyList(raw) && guide.structureFor('list') === 'object') return {}
    if (guide.structureFor(structure) === 'list') [node, structure] = [asNode([raw]), 'list']
  }
  if (structure === 'scalar') {
    const convert = (value: unknown): unknown => guide.scalar(value, reading)
    const value = isSingle ? convert(raw) : readSingle(node, convert, guide.isFlag)
    if (!((isNode || reading.text) && guide.wantsListOf(value))) return value
    structure = 'list'
  }
  const list = structure === 'list' ? guide.wantedList(options) : undefined
  const embedded = isNode ? embeddedIn(node, { list, options, exact: true }) : undefined
  if (embedded instanceof Embedded)
    return readOpen(embedded.value, guide, { ...reading, text: reading.coerce !== false })
  return embedded ?? (list ? readList(node, guide, reading, list) : readRecord(node, guide, reading, options))
}

/** As `readOpen`, for what may turn out to have no value: a field, an item or a member. */
export function readInner(raw: unknown, guide: Guide, reading: Reading, options?: SourceOptions): unknown {
  if (!reading.unset) return readOpen(raw, guide, reading, options)
  // Only the validator knows whether it takes `null` here.
  if (guide.isOpen) return raw !== null && isEmpty(raw) ? undefined : readOpen(raw, guide, reading, options)
  const isBlank = guide.structureFor('object') === 'object' ? isEmpty(raw) : isBlankList(raw)
  if (!isBlank || (guide.isFlag && asNode(raw).value() === BARE)) return readOpen(raw, guide, reading, options)
  return guide.admitsNull ? null : undefined
}

function readList(node: SentNode, guide: Guide, reading: Reading, list: WantedList): unknown {
  const items = node.items(list)
  if (!items || items instanceof Failure) return items
  const bindItems: BindItems = (each) => bindEach(each, (raw, index) => readInner(raw, guide.item(index), reading))
  return (reading.unset ? withoutAbsent(bindItems) : bindItems)(items)
}

function readRecord(node: SentNode, guide: Guide, reading: Reading, options: SourceOptions): unknown {
  const sent = node.entries(guide.isFlat, options, guide.keys)
  if (!sent || sent instanceof Failure) return sent
  const entries = Array.isArray(sent) ? (sent as Entry[]) : [...sent]
  const members = guide.members(entries, reading)
  const bind = (entry: unknown): unknown => {
    const { 0: key, 1: raw } = entry as Entry
    const { budget } = current
    const { issues } = budget
    const value = readInner(raw, members.guide(key), reading)
    if (!(value instanceof Failure) || !members.isDispensable(key)) return value
    budget.issues = issues
    return undefined
  }
  return recordOf(entries, bindEach(entries, bind))
}
