/** Lists, for every format and for fields of any type. */
import { SKIPPED } from '../errors/budget.ts'
import { isAtStepLimit } from '../errors/concurrency.ts'
import { current } from '../errors/current.ts'
import { NOT_A_LIST, Unbound } from '../errors/failure.ts'
import { whenFree } from '../errors/pending.ts'
import type { WantedList } from '../nodes/node.ts'
import { asNode } from '../nodes/value-node.ts'
import type { Bind, BindItems } from './bind.ts'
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

/** With `takesLone`, a value that is no list is a list of one. */
export function listFromJson(bindItems: BindItems, takesLone: boolean): Bind {
  return (raw) => {
    if (Array.isArray(raw)) return bindItems(raw)
    return takesLone && raw !== null ? bindItems(raw === '' ? [] : [raw]) : NOT_A_LIST
  }
}

export function listFromText(bindItems: BindItems, wanted: WantedList): Bind {
  return (raw) => {
    const items = Array.isArray(raw) ? raw : asNode(raw).items(wanted)
    return Array.isArray(items) ? bindItems(items) : items
  }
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
