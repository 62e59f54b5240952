/**
 * Objects and lists as generated code. It holds no rule: it reads, calls the functions that the
 * plan would call anyway, and writes a literal. What it buys is a site of its own for each read, call
 * and write, which the engine can specialise and inline.
 */

import type { Assemble, Member, OnOtherKeys } from '../bind/member.ts'
import { Unbound } from '../errors/failure.ts'
import { Code, literal } from '../support/code.ts'
import { readMember } from '../support/own.ts'
import type { Binder } from './scope.ts'

/** Statements that bind the variable `raw` into the variable `value`, and then run `onHalt` if it is a `Unbound`. */
function binding(code: Code, { bind, shortcut }: Binder, raw: string, value: string, onHalt: string): string {
  const halted = `${value} instanceof ${code.ref(Unbound)}`
  const full = `${value} = ${code.ref(bind)}(${raw}); if (${halted}) ${onHalt}`
  if (!shortcut) return full
  const applies = shortcut.fromText ? `typeof ${raw} === "string"` : `${raw} !== undefined`
  const calls = shortcut.calls.map(
    (call, index) => `(${value} = ${code.ref(call)}(${index > 0 ? value : raw})) !== undefined && !(${halted})`,
  )
  return `if (!(${[applies, ...calls].join(' && ')})) { ${full} }`
}

/** Generates what `assembler` otherwise interprets. `finish` takes the values when one of them has halted. */
export function generateObject(
  members: readonly Member[],
  finish: (values: unknown[]) => unknown,
  onOtherKeys: OnOtherKeys | undefined,
): Assemble | undefined {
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
        ? `const v${i} = ${code.ref(member.bind)}(input, slots); if (v${i} instanceof ${code.ref(Unbound)}) halted = true`
        : `const r${i} = ${read(member)}; let v${i}; ${binding(code, member, `r${i}`, `v${i}`, 'halted = true')}`,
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
    let halted = false, result
    ${bindings}
    if (halted) result = ${code.ref(finish)}([${each((_, i) => `v${i}`, ', ')}])
    else {
      result = { ${each(({ key }, i) => inLiteral(i) && `${literal(key)}: v${i}`, ', ')} }
      ${assignments}
    }
    ${ending ?? ''}
    return result
  }`)
}

/** Generates a loop over a list's items. At the first that halts, `resume` takes over with the values so far. */
export function generateList(
  item: Binder,
  resume: (items: readonly unknown[], values: unknown[], next: number) => unknown,
): ((items: readonly unknown[]) => unknown) | undefined {
  const code = new Code()
  const step = binding(
    code,
    item,
    'raw',
    'value',
    `{ values[index] = value; return ${code.ref(resume)}(items, values, index + 1) }`,
  )
  return code.build(`(items) => {
    const values = new Array(items.length)
    for (let index = 0; index < items.length; index++) {
      const raw = items[index]; let value; ${step}
      values[index] = value
    }
    return values
  }`)
}
