/** Requests that a unit test has made up, as node-mocks-http does: no stream, but a `query` and a `body` as objects. */
import type { IncomingMessage } from 'node:http'
import { parse } from 'node:querystring'
import { asText } from '../request/as-text.ts'
import { isPlainObject } from '../support/own.ts'

export function isMock(message: IncomingMessage): boolean {
  return message.pipe === undefined
}

/** The URL that would have given the mock's `query`. */
export function urlOfMock({ url = '', query }: IncomingMessage & { query?: unknown }): string {
  const [path = '', search = ''] = url.split(/\?(.*)/s)
  const written = queryOf(query ?? {})
  // If the object only repeats the URL, the URL knows more: which commas were escaped.
  return written === '' || written === queryOf(parse(search)) ? url || '/' : `${path || '/'}?${written}`
}

function queryOf(query: object): string {
  return Object.entries(query)
    .flatMap(([key, value]) => pairsOf(key, value))
    .join('&')
}

function pairsOf(key: string, value: unknown): string[] {
  if (value === undefined) return []
  if (Array.isArray(value)) {
    const isNested = value.some((item) => isPlainObject(item) || Array.isArray(item))
    return value.flatMap((item, index) => pairsOf(isNested ? `${key}[${index}]` : key, item))
  }
  if (isPlainObject(value)) return Object.entries(value).flatMap(([name, inner]) => pairsOf(`${key}[${name}]`, inner))
  return [new URLSearchParams([[key, asText(value ?? '', 'query', key)]]).toString()]
}
