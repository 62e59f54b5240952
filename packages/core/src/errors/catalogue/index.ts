/** All of Roamer's own messages, by rule. A rule's id and params are public: translations are written against them. */
import { BODY } from './body.ts'
import { CHECKS } from './checks.ts'
import { FIELDS } from './fields.ts'
import { JSON_SYNTAX } from './json.ts'
import type { Message } from './message.ts'
import { MULTIPART } from './multipart.ts'
import { SCALARS } from './scalars.ts'
import { TEXT } from './text.ts'
import { XML } from './xml.ts'

type Catalogue = typeof FIELDS &
  typeof SCALARS &
  typeof CHECKS &
  typeof TEXT &
  typeof BODY &
  typeof JSON_SYNTAX &
  typeof XML &
  typeof MULTIPART

export const CATALOGUE: Catalogue = {
  ...FIELDS,
  ...SCALARS,
  ...CHECKS,
  ...TEXT,
  ...BODY,
  ...JSON_SYNTAX,
  ...XML,
  ...MULTIPART,
}

/** The stable id of one of Roamer's own messages, such as `'string.min'`. */
export type Rule = keyof Catalogue

export type ParamsOf<R extends Rule> = Catalogue[R] extends Message<infer Params> ? Readonly<Params> : never

/** The arguments that follow a rule: its params, if it has any. */
export type ParamsArgument<R extends Rule> = [keyof ParamsOf<R>] extends [never] ? [] : [params: ParamsOf<R>]

/** Which message an issue has, and what was filled into it. */
export interface Reason {
  readonly rule: Rule
  readonly params: object
}

export function textOf({ rule, params }: Reason): string {
  return CATALOGUE[rule].text(params as never)
}
