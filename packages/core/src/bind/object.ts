/** Objects whose members the schema names. The top level of a schema is one too. */
import { SKIPPED } from '../errors/budget.ts'
import { current } from '../errors/current.ts'
import { Failure, INVALID, NOT_AN_OBJECT, Unbound, withIssues } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import type { Names } from '../nodes/names.ts'
import { asNode, isEmptyList, isObject } from '../nodes/value-node.ts'
import { isIndexLike, isPlainObject, writeMember } from '../support/own.ts'
import { bindField } from './bind.ts'
import { type Member, type MemberLabel, readRaw } from './member.ts'
import { Gathering, withUnknownKeys } from './settle.ts'

/** Binds the members from a raw object, and from `slots` where they have other sources. Gives the object, a `Failure` or a `Pending`. */
export type Assemble = (input: object, slots: readonly unknown[]) => unknown

/** As {@link Assemble}, from a raw value that may turn out to be no object, or to be blank and so absent. */
export type BindObject = (raw: unknown, slots?: readonly unknown[]) => unknown

/** Has the last word on a result whose input may have keys that no member reads. */
export type OnOtherKeys = (result: unknown, input: object) => unknown

/** Makes the result of what the members have given. */
export type Finish = (values: unknown[], slots: readonly unknown[]) => unknown

const NO_SLOTS: readonly unknown[] = []

const isUnbound = (value: unknown): boolean => value instanceof Unbound

/** The object of the members' values, unless some have failed or have yet to arrive. */
export function objectOf(members: readonly MemberLabel[], values: unknown[]): unknown {
  if (!values.some(isUnbound)) return build(members, values)
  const gathering = new Gathering(values)
  for (let index = 0; index < values.length; index++) gathering.note(index)
  return gathering.settle(
    (index) => members[index] as MemberLabel,
    (ready) => build(members, ready),
  )
}

/** An object that gains more keys than this one by one is turned into a hash table, at five times the size. */
const FEW_KEYS = 12
const blanks = new WeakMap<readonly MemberLabel[], object>()

/** An object with the keys that every result starts with. */
function blankOf(members: readonly MemberLabel[]): object {
  const known = blanks.get(members)
  if (known) return known
  const gap = members.findIndex(({ key, mayLack }) => mayLack || isIndexLike(key))
  const blank = Object.fromEntries(members.slice(0, gap === -1 ? undefined : gap).map(({ key }) => [key, undefined]))
  blanks.set(members, blank)
  return blank
}

function build(members: readonly MemberLabel[], values: readonly unknown[]): object {
  const result: Record<string, unknown> = members.length > FEW_KEYS ? { ...blankOf(members) } : {}
  for (let index = 0; index < members.length; index++) {
    const { key, mayLack } = members[index] as MemberLabel
    if (mayLack && values[index] === undefined) continue
    if (isIndexLike(key)) writeMember(result, key, values[index])
    else result[key] = values[index]
  }
  return result
}

/** Assembles by a loop. `compile/generate.ts` writes the same out for one object. */
export function assembleByLoop(
  members: readonly Member[],
  onOtherKeys: OnOtherKeys | undefined,
  finish: Finish = (values) => objectOf(members, values),
): Assemble {
  return (input, slots) => {
    const values: unknown[] = new Array(members.length)
    for (let index = 0; index < members.length; index++) {
      const member = members[index] as Member
      values[index] =
        member.from === 'both' ? member.bind(input, slots) : bindField(member, readRaw(member, input, slots))
    }
    const result = finish(values, slots)
    return onOtherKeys ? onOtherKeys(result, input) : result
  }
}

/**
 * For an option of a union that is likely to lose: it does so at the first of `plain` that fails, before
 * the lists and objects beside it are bound. Those members have no side effects, so they can be bound twice.
 */
export function failingEarly(assemble: Assemble, plain: readonly Member[]): Assemble {
  return (input, slots) => {
    const fails = (member: Member): boolean => member.bind(readRaw(member, input, slots), slots) instanceof Failure
    return current.budget.isQuiet && plain.some(fails) ? INVALID : assemble(input, slots)
  }
}

/**
 * For a wide object in JSON whose members run none of the user's code. `{}` is the shortest way to ask for all their
 * defaults or issues, and always gives the same, so a long list of them gets copies of the first result.
 */
export function copyingEmpty(assemble: Assemble, members: readonly Member[]): Assemble {
  if (members.length <= FEW_KEYS || members.some(({ from }) => from !== 'input')) return assemble
  let first: object | undefined
  return (input, slots) => {
    for (const _ in input) return assemble(input, slots)
    if (!isPlainObject(input)) return assemble(input, slots)
    if (first) return first instanceof Failure ? first : { ...first }
    const { budget } = current
    const { issues } = budget
    const result = assemble(input, slots) as object
    // Either may have cut the issues short.
    if (budget.isSpent || budget.isQuiet) return result
    // Its issues have been counted for this use, and have yet to be for each later one.
    if (result instanceof Failure) first = withIssues(result, budget.issues - issues)
    else if (Object.values(result).every((value) => Object(value) !== value)) first = { ...result }
    return result
  }
}

export function refuseOtherKeys(known: ReadonlySet<string>, source: string | undefined): OnOtherKeys {
  return (result, input) =>
    withUnknownKeys(
      result,
      Object.keys(input).filter((key) => !known.has(key)),
      source,
    )
}

/** Only the top level is given slots. It is never skipped, as they may hold the very issues that have spent the budget. */
const isSkipped = (slots: readonly unknown[] | undefined): boolean => current.budget.isSpent && slots === undefined

/** With `isLoose`, `[]` is an empty object, as PHP writes one. */
export function objectFromJson(assemble: Assemble, isLoose: boolean): BindObject {
  return (raw, slots) => {
    if (isSkipped(slots)) return SKIPPED
    if (isObject(raw)) return assemble(raw, slots ?? NO_SLOTS)
    return isLoose && isEmptyList(raw) ? assemble({}, slots ?? NO_SLOTS) : NOT_AN_OBJECT
  }
}

export function objectFromText(
  assemble: Assemble,
  names: Names,
  options: SourceOptions,
  source: string | undefined,
): BindObject {
  return (raw, slots) => {
    if (isSkipped(slots)) return SKIPPED
    const found = asNode(raw).members(names, options)
    if (found === undefined || found instanceof Failure) return found
    const result = assemble(found, slots ?? NO_SLOTS)
    return names.strict ? withUnknownKeys(result, found[names.size] as string[] | undefined, source) : result
  }
}
