/** What the test knows of a field, without asking Roamer. */
import type { Dice } from './dice.ts'

/** One value as JSON spells it, and as the text formats do. `text` is `null` for JSON's `null`. */
export interface Leaf {
  json: string
  text: string | null
  /** It is the content of an upload. */
  isFile?: boolean
}

/** What a client sends, before it is written in a format. */
export type Sent = Leaf | Sent[] | Map<string, Sent>

export const NULL: Leaf = { json: 'null', text: null }
export const quoted = (text: string): Leaf => ({ json: JSON.stringify(text), text })
export const bare = (text: string): Leaf => ({ json: text, text })
export const isLeaf = (sent: Sent): sent is Leaf => 'json' in sent

/** In place of a value that a sample should give: an issue, some value or other, or either. */
export const REFUSED = Symbol('refused')
export const ACCEPTED = Symbol('accepted')
export const UNSURE = Symbol('unsure')

export const isKnown = (value: unknown): boolean => typeof value !== 'symbol'

/** What a container should give: what `build` makes, if the values of all its parts are known. */
export const ofParts = (values: unknown[], build: () => unknown): unknown =>
  [UNSURE, REFUSED, ACCEPTED].find((verdict) => values.includes(verdict)) ?? build()

export interface Sample {
  /** `undefined` if nothing is sent. */
  sent: Sent | undefined
  value: unknown
}

export interface Model {
  /** The field as a user would write it. */
  code: string
  /** The builder's name. It decides which steps and sources the field can have. */
  kind: string
  /** A value of the type, as code and as itself, for a default. */
  given?: [code: string, value: unknown]
  /** Whether a value has the field's type, and passes the checks that came after its last formatter. */
  fits(value): boolean
  sample(dice: Dice): Sample
}

/** What holds for all the fields of one schema. */
export interface Setting {
  dice: Dice
  wireName(key: string): string
  /** The schema has `empty: 'unset'`. */
  unset: boolean
  /** Many of its fields are recursive unions and lists. */
  nests: boolean
  /** The field is read from the body, where it can hold a file. */
  inBody: boolean
}

/** Whether all that is sent in it is blank or `null`. */
export function isBlank(sent: Sent): boolean {
  if (isLeaf(sent)) return !sent.isFile && !sent.text?.trim()
  const inputs = [...sent.values()]
  return inputs.length > 0 && inputs.every(isBlank)
}

export const isRecord = (value): boolean => value != null && Object.getPrototypeOf(value) === Object.prototype
