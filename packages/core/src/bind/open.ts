/**
 * A value whose shape Roamer does not declare. Only the shape is chosen here, from what was sent and
 * from what a guide expects. Lists and records are then bound as any others are.
 */

import { current } from '../errors/current.ts'
import { Failure, NOT_A_LIST } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import { BARE, SentNode } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { namedSeparator, withSeparator } from '../nodes/styles.ts'
import { asNode, isEmptyList } from '../nodes/value-node.ts'
import { isPlainObject } from '../support/own.ts'
import type { BindItems } from './bind.ts'
import { Embedded, embeddedIn } from './embedded.ts'
import type { Guide, Reading } from './guide.ts'
import { bindEach, isOwnItem, itemsByPosition } from './list.ts'
import { type Entry, recordOf } from './record.ts'
import { isUnsafe, UNSAFE_TEXT } from './safe-text.ts'
import { isBlankList, isBlankObject, withoutAbsent } from './unset.ts'

const NO_OPTIONS: SourceOptions = {}
const NO_GUIDES: readonly Guide[] = []

/**
 * Gives `raw` as plain data in the shape that `guide` expects, or a failure. `wrappedBy` are the guides that have taken
 * this very value for a list of one. A recursive guide does not do so again, which would never end.
 */
export function readOpen(
  raw: unknown,
  guide: Guide,
  reading: Reading,
  own = NO_OPTIONS,
  wrappedBy = NO_GUIDES,
): unknown {
  if (raw === undefined || raw === null || raw instanceof Failure) return raw
  const options = withSeparator(own, reading.separator)
  const mayWrap = !wrappedBy.includes(guide)
  const isNode = raw instanceof SentNode
  const isSingle = !isNode && !Array.isArray(raw) && !isPlainObject(raw)
  let node = asNode(raw)
  let structure = isSingle ? 'scalar' : node.structure()
  if (guide.readsNull && reading.text && structure === 'scalar' && node.value() === 'null') return null
  // JSON has shapes of its own. Text takes the guide's, and a parser's lone value may be a list of one.
  if (isNode) {
    if (guide.isOpen && structure === 'scalar' && holdsSeparator(node, options)) structure = 'list'
    else if (mayWrap) structure = guide.structureFor(structure)
  } else if (reading.coerce === 'all' && !isSingle && guide.structureFor(structure) !== structure) {
    if (isEmptyList(raw) && guide.structureFor('list') === 'object') return {}
    if (mayWrap && guide.structureFor(structure) === 'list') {
      node = asNode(itemsByPosition(raw, () => guide.item(0)) ?? [raw])
      structure = 'list'
    }
  }
  if (structure === 'scalar') {
    const value = isSingle ? guide.scalar(raw, reading) : readRepeats(node, guide, reading)
    if (reading.safeText && isUnsafe(value)) return UNSAFE_TEXT
    if (!((isNode || reading.text) && mayWrap && guide.wantsListOf(value))) return value
    structure = 'list'
  }
  const list = structure === 'list' ? guide.wantedList(options) : undefined
  const embedded = isNode ? embeddedIn(node, { list, options, coerce: reading.coerce, exact: 'long' }) : undefined
  if (embedded instanceof Embedded)
    return readOpen(embedded.value, guide, { ...reading, text: reading.coerce !== false, separator: undefined })
  if (embedded) return embedded
  if (!list) return readRecord(node, guide, reading, options)
  const items = node.items(list)
  if (!items || items instanceof Failure) return items
  const isWrapped = isOwnItem(raw, items)
  if (isWrapped && !mayWrap) return NOT_A_LIST
  return readItems(items, guide, reading, isWrapped ? [...wrappedBy, guide] : NO_GUIDES)
}

function readRepeats(node: SentNode, guide: Guide, reading: Reading): unknown {
  return readSingle(node, (value) => guide.scalar(value, reading), guide.isFlag)
}

/** Where no type says "list", the field's own separator in the text does. */
function holdsSeparator(node: SentNode, options: SourceOptions): boolean {
  const separator = namedSeparator(options)
  const text = separator && node.value()
  return typeof text === 'string' && text !== '' && text.includes(separator as string)
}

/** As `readOpen`, for what may turn out to have no value: a field, an item or a member. */
export function readInner(
  raw: unknown,
  guide: Guide,
  reading: Reading,
  options?: SourceOptions,
  wrappedBy?: readonly Guide[],
): unknown {
  if (!reading.unset || !hasNoValue(raw, guide)) return readOpen(raw, guide, reading, options, wrappedBy)
  return guide.admitsNull && !guide.isOpen ? null : undefined
}

/** For `empty: 'unset'`. `nullable` says that having no value would make it `null`. */
export function hasNoValue(raw: unknown, guide: Guide, nullable = guide.admitsNull): boolean {
  // Only the validator knows whether it takes `null` here.
  if (guide.isOpen && raw === null) return false
  const isBlank =
    guide.structureFor('object') === 'object' ? isBlankObject(raw, () => guide, nullable) : isBlankList(raw)
  return isBlank && !(guide.isFlag && asNode(raw).value() === BARE)
}

function readItems(items: readonly unknown[], guide: Guide, reading: Reading, wrappedBy: readonly Guide[]): unknown {
  const bindItems: BindItems = (each) =>
    bindEach(each, (raw, index) => readInner(raw, guide.item(index), reading, NO_OPTIONS, wrappedBy))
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
    const value = reading.safeText && isUnsafe(key) ? UNSAFE_TEXT : readInner(raw, members.guide(key), reading)
    if (!(value instanceof Failure) || reading.needsEveryMember || !members.isDispensable(key)) return value
    budget.issues = issues
    return undefined
  }
  return recordOf(entries, bindEach(entries, bind))
}
