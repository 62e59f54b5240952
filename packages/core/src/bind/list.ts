/** Lists, for every format and for fields of any type. */
import { Failure, NOT_A_LIST, Unbound } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import type { WantedList } from '../nodes/node.ts'
import { asNode } from '../nodes/value-node.ts'
import type { Bind, BindItems } from './bind.ts'
import { type Label, settle } from './settle.ts'

const labelOf = (index: number): Label => ({ key: index, name: index })

/** Binds the items that `values` does not hold yet, from `next` on. Gives the values, a `Failure` or a `Pending`. */
export function bindEach(
  items: readonly unknown[],
  bind: (raw: unknown, index: number) => unknown,
  values: unknown[] = [],
  next = 0,
): unknown {
  let failures = 0
  // Once the report is full, the remaining items are not looked at.
  for (let index = next; index < items.length && failures < MAX_ISSUES; index++) {
    values[index] = bind(items[index], index)
    if (values[index] instanceof Failure) failures++
  }
  return values.some((value) => value instanceof Unbound) ? settle(values, labelOf, (ready) => ready) : values
}

export function listFromJson(bindItems: BindItems): Bind {
  return (raw) => (Array.isArray(raw) ? bindItems(raw) : NOT_A_LIST)
}

export function listFromText(bindItems: BindItems, wanted: WantedList): Bind {
  return (raw) => {
    const items = Array.isArray(raw) ? raw : asNode(raw).items(wanted)
    return Array.isArray(items) ? bindItems(items) : items
  }
}
