import type { Shortcut } from '../compile/scope.ts'
import { readMember } from '../support/own.ts'
import type { Label } from './settle.ts'

/** One key of a result, and how its value is found and bound. */
export interface Member extends Label {
  readonly key: string
  /** Its raw value is `input[at]` or `slots[at]`. With `'both'`, `bind` gets the two and reads for itself. */
  readonly from: 'input' | 'slots' | 'both'
  readonly at: string | number
  readonly bind: (raw: unknown, slots?: readonly unknown[]) => unknown
  readonly shortcut?: Shortcut | undefined
  /** When its value is `undefined`, the result has no such key. */
  readonly mayLack: boolean
}

/** Gives the object, a `Failure` or a `Pending`. */
export type Assemble = (input: object, slots: readonly unknown[]) => unknown

/** Has the last word on a result whose input may have keys that no member reads. */
export type OnOtherKeys = (result: unknown, input: object) => unknown

/** The raw value of a member. */
export function readRaw({ from, at }: Pick<Member, 'from' | 'at'>, input: object, slots: readonly unknown[]): unknown {
  return from === 'slots' ? slots[at as number] : from === 'input' ? readMember(input, at) : input
}
