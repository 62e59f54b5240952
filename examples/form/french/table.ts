// The type of a table of messages, and the grammar that its entries share.
import type { Rule, RuleIssue } from 'roamer'

/** A message for every rule. */
export type Table = { [R in Rule]: (issue: RuleIssue<R>) => string }

/** Words for each value that one of a rule's params can have, such as each cause of an XML error. */
export type Words<R extends Rule, Param extends keyof RuleIssue<R>['params']> = Record<
  RuleIssue<R>['params'][Param] & string,
  string
>

const alternatives = new Intl.ListFormat('fr', { type: 'disjunction' })
const dates = new Intl.DateTimeFormat('fr', { dateStyle: 'long', timeStyle: 'long', timeZone: 'UTC' })
const days = new Intl.DateTimeFormat('fr', { dateStyle: 'long', timeZone: 'UTC' })

export const number = (value: number | bigint): string => value.toLocaleString('fr', { maximumFractionDigits: 20 })
export const date = (value: Date): string => dates.format(value)
export const day = (isoDate: string): string => days.format(new Date(isoDate))
export const decimal = (digits: string): string => digits.replace('.', ',')
export const anyOf = (words: readonly string[]): string => alternatives.format(words)

/** In French, the plural starts at two. */
export const count = (n: number, one: string, many = `${one}s`): string => `${number(n)} ${n < 2 ? one : many}`
