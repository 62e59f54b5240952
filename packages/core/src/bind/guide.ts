import type { SourceOptions } from '../model/def.ts'
import type { Structure, WantedList } from '../nodes/node.ts'
import type { Entry } from './record.ts'

/** The rules that a value is read by. */
export interface Reading {
  /** Strings follow the text rules. */
  readonly text: boolean
  /** The schema's `coerce`, which also holds for JSON inside a text format. */
  readonly coerce: boolean | 'all'
  /** Blank members and items have no value. */
  readonly unset: boolean
  /** Text that PostgreSQL cannot store is refused. */
  readonly safeText?: boolean | undefined
  /** A member that cannot be read is refused even if it is not declared, as the validator may be meant to pass it on. */
  readonly needsEveryMember?: boolean
  /** The field's separator, if it holds for the lists inside it too. */
  readonly separator?: string | false | undefined
  /** The text is a header's, which may be a structured item. */
  readonly isHeader?: boolean
}

export const AS_JSON: Reading = { text: false, coerce: false, unset: false }

/** With no schema to say that it is a list, a comma is just a comma. */
export const ANY_LIST: WantedList = {
  options: { separator: false },
  scalar: false,
  commaFree: false,
  textual: true,
  members: [],
}

/** What is known of one value beforehand. */
export interface Guide {
  /** Nothing is expected of it. */
  readonly isOpen: boolean
  /** A boolean may be meant. */
  readonly isFlag: boolean
  readonly admitsNull: boolean
  /** The text `null` is `null`, as nothing that is expected could hold it. */
  readonly readsNull: boolean
  /** The keys that its objects declare. */
  readonly keys: readonly string[]
  /** In its objects' keys, a dot is no nesting. */
  readonly isFlat: boolean
  /** The structure to read text in: the one that it seems to have if that will do, else one that will. */
  structureFor(seems: Structure): Structure
  scalar(value: unknown, reading: Reading): unknown
  /** Whether a lone value is rather a list of one. */
  wantsListOf(value: unknown): boolean
  wantedList(options: SourceOptions): WantedList
  item(index: number): Guide
  /** What is known of an object's members, which may depend on all its entries. */
  members(entries: readonly Entry[], reading: Reading): MemberGuides
}

export interface MemberGuides {
  guide(key: string): Guide
  /** Whether the member is left out, instead of refused, if it cannot be read. */
  isDispensable(key: string): boolean
  /** Whether the object takes members that it does not declare, and keeps them. */
  readonly isRecord: boolean
  /** The keys that it has to have. */
  readonly required: readonly string[]
}
