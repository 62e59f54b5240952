/** Building an object from its members, and a list from its items. */

import { generateList, generateObject } from '../compile/generate.ts'
import type { Binder } from '../compile/scope.ts'
import { Failure, Unbound } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import { type Assemble, type Member, type OnOtherKeys, readRaw } from './member.ts'
import { settle } from './settle.ts'

const isUnbound = (value: unknown): boolean => value instanceof Unbound

export function assembler(members: readonly Member[], jit: boolean, onOtherKeys?: OnOtherKeys): Assemble {
  const build = (values: readonly unknown[]): object => {
    const result: Record<string, unknown> = {}
    for (let index = 0; index < members.length; index++) {
      const { key, mayLack } = members[index] as Member
      if (!mayLack || values[index] !== undefined) result[key] = values[index]
    }
    return result
  }
  const finish = (values: readonly unknown[]): unknown => settle(values, (index) => members[index] as Member, build)
  const interpret: Assemble = (input, slots) => {
    const values = members.map((member) => member.bind(readRaw(member, input, slots), slots))
    const result = values.some(isUnbound) ? finish(values) : build(values)
    return onOtherKeys ? onOtherKeys(result, input) : result
  }
  return (jit && generateObject(members, finish, onOtherKeys)) || interpret
}

/** Makes a function that binds each of some items. It gives their values, a `Failure` or a `Pending`. */
export function listAssembler(item: Binder, jit: boolean): (items: readonly unknown[]) => unknown {
  const resume = (items: readonly unknown[], values: unknown[], next: number): unknown => {
    let failures = 0
    // Once the report is full, the remaining items are not looked at.
    for (let index = next; index < items.length && failures < MAX_ISSUES; index++) {
      values[index] = item.bind(items[index])
      if (values[index] instanceof Failure) failures++
    }
    return values.some(isUnbound)
      ? settle(
          values,
          (key) => ({ key, name: key }),
          (ready) => ready,
        )
      : values
  }
  return (jit && generateList(item, resume)) || ((items) => resume(items, [], 0))
}
