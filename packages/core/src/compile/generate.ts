/**
 * Objects and lists as generated code. It holds no rule: it reads, calls the functions that the
 * plan would call anyway, and writes a literal. What it buys is a site of its own for each read, call
 * and write, which the engine can specialise and inline.
 */

import type { BindItems, CompiledField } from '../bind/bind.ts'
import { bindRest } from '../bind/list.ts'
import type { Member } from '../bind/member.ts'
import { type Assemble, type OnOtherKeys, objectOf } from '../bind/object.ts'
import { SKIPPED } from '../errors/budget.ts'
import { current } from '../errors/current.ts'
import { Unbound } from '../errors/failure.ts'
import { Code, literal } from '../support/code.ts'
import { isIndexLike, readMember } from '../support/own.ts'

/** Statements that bind the variable `raw` into the variable `value`, and then run `onUnbound` if it is `Unbound`. */
function binding(code: Code, { bind, shortcut }: CompiledField, raw: string, value: string, onUnbound: string): string {
  const unbound = `${value} instanceof ${code.ref(Unbound)}`
  const full = `${value} = ${code.ref(bind)}(${raw}); if (${unbound}) ${onUnbound}`
  if (!shortcut) return full
  const applies = shortcut.fromText ? `typeof ${raw} === "string"` : `${raw} !== undefined`
  const calls = shortcut.calls.map(
    (call, index) => `(${value} = ${code.ref(call)}(${index > 0 ? value : raw})) !== undefined && !(${unbound})`,
  )
  return `if (!(${[applies, ...calls].join(' && ')})) { ${full} }`
}

/** Generates what `assembleByLoop` does. */
export function generateObject(members: readonly Member[], onOtherKeys: OnOtherKeys | undefined): Assemble | undefined {
  // Only `writeMember` sets such a key cheaply.
  if (members.some(({ key }) => isIndexLike(key))) return undefined
  const code = new Code()
  const each = (write: (member: Member, index: number) => string | false, separator: string): string =>
    members.map(write).filter(Boolean).join(separator)
  const read = ({ from, at }: Member): string => {
    const direct = `${from}[${literal(at)}]`
    if (typeof at === 'number') return direct
    return `${code.ref(Object.prototype)}[${literal(at)}] === undefined ? ${direct} : ${code.ref(readMember)}(input, ${literal(at)})`
  }
  const bindings = each(
    (member, i) =>
      member.from === 'both'
        ? `const v${i} = ${code.ref(member.bind)}(input, slots); if (v${i} instanceof ${code.ref(Unbound)}) unbound = true`
        : `const r${i} = ${read(member)}; let v${i}
          ${member.staysAbsent ? `if (r${i} !== undefined)` : ''} { ${binding(code, member, `r${i}`, `v${i}`, 'unbound = true')} }`,
    '\n',
  )

  // Up to the first member that may be left out, a literal gives the object its shape at once.
  const firstGap = members.findIndex(({ mayLack }) => mayLack)
  const inLiteral = (index: number): boolean => firstGap === -1 || index < firstGap
  const assignments = each(
    ({ key, mayLack }, i) =>
      !inLiteral(i) && `${mayLack ? `if (v${i} !== undefined) ` : ''}result[${literal(key)}] = v${i}`,
    '\n',
  )

  // Counting the keys is the cheap way to know that there are no others, if each is read exactly once.
  const named = members.filter(({ from }) => from !== 'slots')
  const countable =
    named.every(({ from }) => from === 'input') && new Set(named.map(({ at }) => at)).size === named.length
  const count = `let others = 0; for (const key in input) others++\n${each(({ from }, i) => from === 'input' && `if (r${i} !== undefined) others--`, '\n')}`
  const ending =
    onOtherKeys && `${countable ? `${count}\nif (others !== 0)` : ''} return ${code.ref(onOtherKeys)}(result, input)`

  return code.build(`(input, slots) => {
    let unbound = false, result
    ${bindings}
    if (unbound) result = ${code.ref(objectOf)}(${code.ref(members)}, [${each((_, i) => `v${i}`, ', ')}])
    else {
      result = { ${each(({ key }, i) => inLiteral(i) && `${literal(key)}: v${i}`, ', ')} }
      ${assignments}
    }
    ${ending ?? ''}
    return result
  }`)
}

/** Generates a loop over a list's items. At the first that gives no value, `bindRest` takes over. */
export function generateList(item: CompiledField): BindItems | undefined {
  const code = new Code()
  const step = binding(
    code,
    item,
    'raw',
    'value',
    `{ values[index] = value; return ${code.ref(bindRest)}(items, ${code.ref(item.bind)}, values, index) }`,
  )
  return code.build(`(items) => {
    if (${code.ref(current)}.budget.isSpent) return ${code.ref(SKIPPED)}
    const values = new Array(items.length)
    for (let index = 0; index < items.length; index++) {
      const raw = items[index]; let value; ${step}
      values[index] = value
    }
    return values
  }`)
}
