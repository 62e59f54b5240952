/** Every code that Roamer itself gives an issue. */
export const ISSUE_CODES = [
  'required',
  'invalid_type',
  'invalid_value',
  'too_small',
  'too_big',
  'duplicate',
  'unknown_key',
  'encoding',
  'malformed_body',
  'unsupported_media_type',
  'limit_exceeded',
] as const

/** Why a request was refused. A `FieldError` may carry a code of your own. */
export type IssueCode = (typeof ISSUE_CODES)[number] | (string & {})

/** The most issues that one error reports. */
export const MAX_ISSUES = 100

/** One thing that is wrong with a request. */
export interface Issue {
  /** Path in the result, such as `rows[1].unitPrice`. Empty when no single field is at fault. */
  readonly field: string
  /** Where the value was looked for: `query`, `header`, `body`, ... */
  readonly source: string
  /** Path as the client spells it, such as `rows[1].unit_price`. */
  readonly name: string
  readonly code: IssueCode
  /** A sentence for the client. Roamer's own messages never quote a sent value. */
  readonly message: string
}

/** The steps of a path that is only known as text: `rows[1].qty` has `'rows'`, `1` and `'qty'`. */
export function pathOfName(name: string): (string | number)[] {
  return Array.from(name.matchAll(/\[(\d+)\]|[^.[\]]+/g), ([key, index]) => (index ? Number(index) : key))
}

/** An RFC 9457 problem details object. */
export interface Problem {
  type: string
  title: string
  status: number
  detail: string
  errors: Issue[]
}

/** The `Content-Type` of an answer that holds a {@link Problem}. */
export const PROBLEM_TYPE = 'application/problem+json'
