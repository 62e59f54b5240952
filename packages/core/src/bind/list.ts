/** Lists, for every format and for fields of any type. */
import { SKIPPED } from '../errors/budget.ts'
import { isAtStepLimit } from '../errors/concurrency.ts'
import { current } from '../errors/current.ts'
import { NOT_A_LIST, Unbound } from '../errors/failure.ts'
import { whenFree } from '../errors/pending.ts'
import { SentNode, type WantedList } from '../nodes/node.ts'
import { asNode } from '../nodes/value-node.ts'
import { isPlainObject } from '../support/own.ts'
import type { Bind, BindItems } from './bind.ts'
import { AS_JSON, type Guide } from './guide.ts'
import { Gathering, type Label } from './settle.ts'

type BindItem = (raw: unknown, index: number) => unknown

const labelOf = (index: number): Label => ({ key: index, name: index })

/** Gives the items' values, a `Failure` or a `Pending`. */
export function bindEach(items: readonly unknown[], bind: BindItem): unknown {
  if (current.budget.isSpent) return SKIPPED
  const values: unknown[] = new Array(items.length)
  for (let index = 0; index < items.length; index++) {
    values[index] = bind(items[index], index)
    if (values[index] instanceof Unbound) return bindRest(items, bind, values, index)
  }
  return values
}

/** Goes on after the first item that gave no value, which is the one at `unbound`. */
export function bindRest(items: readonly unknown[], bind: BindItem, values: unknown[], unbound: number): unknown {
  const { budget } = current
  const gathering = new Gathering(values)
  let next = unbound + 1
  const proceed = (): void => {
    for (; next < items.length; next++) {
      // The items are not started faster than their async steps end.
      if (isAtStepLimit(budget)) {
        gathering.await(whenFree(proceed))
        return
      }
      const isSpent = budget.isSpent
      values[next] = isSpent ? SKIPPED : bind(items[next], next)
      if (values[next] instanceof Unbound) gathering.note(next)
      if (isSpent) return
    }
  }
  gathering.note(unbound)
  proceed()
  return gathering.settle(labelOf, (ready) => ready)
}

export function listFromJson(bindItems: BindItems): Bind {
  return (raw) => (Array.isArray(raw) ? bindItems(raw) : NOT_A_LIST)
}

/** For `coerce: 'all'`: an object of positions is a list, and any other value is a list of one, which `bindLone` binds. */
export function looseListFromJson(bindItems: BindItems, bindLone: BindItems, item: () => Guide): Bind {
  return (raw) => {
    if (raw === null) return NOT_A_LIST
    const items = Array.isArray(raw) ? raw : raw === '' ? [] : itemsByPosition(raw, item)
    return items ? bindItems(items) : bindLone([raw])
  }
}

const POSITION = /^(0|[1-9]\d*)$/

/**
 * The items of an object whose keys are all positions, which is how PHP writes a list with a gap. There are none if
 * the object may be one item: the item's type has such a member, or is a record of such values.
 */
export function itemsByPosition(raw: unknown, itemGuide: () => Guide): unknown[] | undefined {
  if (!isPlainObject(raw)) return undefined
  const keys = Object.keys(raw)
  if (keys.length === 0 || !keys.every((key) => POSITION.test(key))) return undefined
  const item = itemGuide()
  if (!item.isOpen && item.structureFor('object') === 'object') {
    const members = item.members([], AS_JSON)
    const fitsRecord = (key: string): boolean => {
      const structure = asNode(raw[key]).structure()
      return members.guide(key).structureFor(structure) === structure
    }
    if (keys.some((key) => item.keys.includes(key)) || (members.isRecord && keys.every(fitsRecord))) return undefined
  }
  // JavaScript orders only the keys below 2^32 - 1 by itself.
  return keys.sort((a, b) => a.length - b.length || (a < b ? -1 : 1)).map((key) => raw[key])
}

/** `bindLone` binds a value that is its own one item, if that differs from binding any other item. */
export function listFromText(bindItems: BindItems, wanted: WantedList, bindLone?: BindItems): Bind {
  return (raw) => {
    const items = Array.isArray(raw) ? raw : asNode(raw).items(wanted)
    if (!Array.isArray(items)) return items
    return bindLone && isOwnItem(raw, items) ? bindLone(items) : bindItems(items)
  }
}

/** Whether reading a value as a list has used up nothing of it, and only wrapped it. */
export function isOwnItem(raw: unknown, items: readonly unknown[]): boolean {
  if (items.length !== 1) return false
  const [item] = items
  if (!(raw instanceof SentNode && item instanceof SentNode)) return raw === item
  const [key, position] = raw.identity()
  const [itemKey, itemPosition] = item.identity()
  return key === itemKey && position === itemPosition
}

/** Refuses more than `max` items before any is bound. `counts` leaves out those that would be dropped. */
export function atMost(
  bindItems: BindItems,
  max: number,
  refuse: (items: readonly unknown[]) => unknown,
  counts: ((raw: unknown) => boolean) | undefined,
): BindItems {
  return (items) => {
    if (items.length <= max) return bindItems(items)
    return counts && items.filter(counts).length <= max ? bindItems(items) : refuse(items)
  }
}
