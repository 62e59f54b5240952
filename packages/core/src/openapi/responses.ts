/** The answers to a request that is refused. */
import { ISSUE_CODES, PROBLEM_TYPE } from '../errors/issue.ts'
import type { AuthScheme } from '../model/def.ts'
import type { JsonSchema, Refusal } from './types.ts'

const DESCRIPTIONS = {
  400: 'The request is not valid.',
  401: 'The credentials are missing or not accepted.',
  408: 'The body stopped arriving.',
  413: 'The body is over a limit.',
  415: 'The media type, charset or compression of the body is not accepted.',
}

export type RefusalStatus = keyof typeof DESCRIPTIONS

const text = (description: string): JsonSchema => ({ type: 'string', description })
const record = (properties: Record<string, JsonSchema>): JsonSchema => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
})

/** A problem of this status, or of any. */
export function problemSchema(status?: number): JsonSchema {
  const issue = record({
    field: text('The field at fault. Empty if it is no single one.'),
    source: text('Where the value was looked for, such as `query` or `body`.'),
    name: text('The field as the request spells it.'),
    code: text(`One of ${ISSUE_CODES.map((code) => `\`${code}\``).join(', ')}, or a code of the application's own.`),
    message: { type: 'string' },
  })
  return record({
    type: { type: 'string' },
    title: { type: 'string' },
    status: { type: 'integer', ...(status && { enum: [status] }) },
    detail: { type: 'string' },
    errors: { type: 'array', items: issue },
  })
}

/** A 401 names the challenges of the route's `schemes`. */
function unauthorized(schemes: readonly AuthScheme[]): Pick<Refusal, 'description' | 'headers'> {
  const challenges = schemes.map((scheme) => `\`${scheme}\``).join(' and ')
  const description = schemes.length > 1 ? `Holds the challenges ${challenges}.` : `Starts with ${challenges}.`
  return {
    description: schemes.includes('Basic') ? DESCRIPTIONS[401] : 'The bearer token is missing or not accepted.',
    headers: { 'WWW-Authenticate': { description, schema: { type: 'string' } } },
  }
}

export function refusals(statuses: readonly RefusalStatus[], schemes: readonly AuthScheme[]): Record<string, Refusal> {
  return Object.fromEntries(
    statuses.map((status) => [
      status,
      {
        description: DESCRIPTIONS[status],
        ...(status === 401 && unauthorized(schemes)),
        content: { [PROBLEM_TYPE]: { schema: problemSchema(status) } },
      },
    ]),
  )
}
