import type { FieldDef } from '../model/def.ts'
import { readMember } from '../support/own.ts'
import type { CompiledField } from './bind.ts'
import type { Label } from './settle.ts'

/** Where a raw value is: `input[at]` or `slots[at]`. With `'both'`, `bind` gets the two and reads for itself. */
export interface Address {
  readonly from: 'input' | 'slots' | 'both'
  readonly at: string | number
}

/** One key of a result. */
export interface MemberLabel extends Label {
  readonly key: string
  /** When its value is `undefined`, the result has no such key. */
  readonly mayLack: boolean
  /** What `.message()` gave, for the checks over several fields that blame this one. */
  readonly messages: FieldDef['messages']
}

/** One key of a result, and how its value is found and bound. */
export interface Member extends MemberLabel, Address, CompiledField {
  readonly bind: (raw: unknown, slots?: readonly unknown[]) => unknown
}

export function readRaw({ from, at }: Address, input: object, slots: readonly unknown[]): unknown {
  return from === 'slots' ? slots[at as number] : from === 'input' ? readMember(input, at) : input
}
