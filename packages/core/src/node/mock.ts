/** Requests that a unit test has made up, as node-mocks-http does: no stream, but a `query` and a `body` as objects. */
import type { IncomingMessage } from 'node:http'
import { parse } from 'node:querystring'
import { pairsOf, writePair } from './pairs.ts'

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

const queryOf = (query: object): string => pairsOf(query).map(writePair).join('&')
