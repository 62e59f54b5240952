/**
 * Building an object from its members. This is the only place that generates code, and the code
 * holds no rule: it reads, calls the members' binders, and writes a literal. What it buys is that
 * each read, call and write has a site of its own, which the engine can specialise.
 */
import { Halt } from '../errors/failure.ts'
import { readMember } from '../request/own.ts'
import { type Label, settle } from './settle.ts'

/** Binds a member from what was read for it. With `from: 'both'` it gets both containers, and reads for itself. */
type BindMember = (raw: unknown, slots: readonly unknown[]) => unknown

export interface Member extends Label {
  readonly key: string
  /** Whether its raw value is `input[at]` or `slots[at]`. */
  readonly from: 'input' | 'slots' | 'both'
  readonly at: string | number
  readonly bind: BindMember
  /** When its value is `undefined`, the result has no such key. */
  readonly mayLack: boolean
}

/** Gives the object, a `Failure` or a `Pending`. */
export type Assemble = (input: object, slots: readonly unknown[]) => unknown

/** The raw value of a member. */
export function readRaw({ from, at }: Pick<Member, 'from' | 'at'>, input: object, slots: readonly unknown[]): unknown {
  return from === 'slots' ? slots[at as number] : from === 'input' ? readMember(input, at) : input
}

export function assembler(members: readonly Member[], jit: boolean): Assemble {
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
    return values.some((value) => value instanceof Halt) ? finish(values) : build(values)
  }
  return (jit && members.length > 0 && generate(members, finish)) || interpret
}

/** Makes each text its own, as engines share what they have learnt between equal texts. */
let generated = 0

function generate(members: readonly Member[], finish: (values: unknown[]) => unknown): Assemble | undefined {
  // Names reach the code through here only.
  const literal = (name: string | number): string => JSON.stringify(name)
  const raw = ({ from, at }: Member): string => {
    if (from === 'both') return 'input'
    const direct = `${from}[${literal(at)}]`
    return typeof at === 'number'
      ? direct
      : `inherited[${literal(at)}] === undefined ? ${direct} : readMember(input, ${literal(at)})`
  }
  const firstGap = members.findIndex(({ mayLack }) => mayLack)
  const inLiteral = (index: number): boolean => firstGap === -1 || index < firstGap
  const each = (write: (member: Member, index: number) => string, separator = '\n'): string =>
    members.map(write).filter(Boolean).join(separator)

  const code = `"use strict" // ${generated++}
    ${each((_, i) => `const bind${i} = members[${i}].bind`)}
    return (input, slots) => {
      ${each((member, i) => `const v${i} = bind${i}(${raw(member)}${member.from === 'both' ? ', slots' : ''})`)}
      if (${each((_, i) => `v${i} instanceof Halt`, ' || ')}) return finish([${each((_, i) => `v${i}`, ', ')}])
      const result = { ${each(({ key }, i) => (inLiteral(i) ? `${literal(key)}: v${i}` : ''), ', ')} }
      ${each(({ key, mayLack }, i) => (inLiteral(i) ? '' : `${mayLack ? `if (v${i} !== undefined) ` : ''}result[${literal(key)}] = v${i}`))}
      return result
    }`
  try {
    return new Function('members', 'Halt', 'finish', 'inherited', 'readMember', code)(
      members,
      Halt,
      finish,
      Object.prototype,
      readMember,
    )
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    // The runtime forbids generated code.
    return undefined
  }
}
