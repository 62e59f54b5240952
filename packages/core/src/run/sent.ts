/** What was sent under one name, for filling in a form again. */
import { SentNode } from '../nodes/node.ts'
import { nameEnd, nameStart, nextSegment } from '../nodes/pairs/key.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import { textsOf } from '../nodes/pairs/scan.ts'
import type { Limits } from '../request/limits.ts'

/** The texts of a form or multipart body under `name` or, if it has none, those of the query. */
export function sentUnder(name: string, body: unknown, url: string, limits: Limits): string[] {
  const wanted = segmentsOf(name)
  const under = (texts: Iterable<readonly [string, string]>): string[] =>
    [...texts].filter(([key]) => isUnder(wanted, key)).map(([, text]) => text)
  const inBody = body instanceof SentNode ? under(body.texts()) : []
  if (inBody.length > 0) return inBody
  const query = /^[^?#]*\?([^#]*)/.exec(url)?.[1] ?? ''
  return under(textsOf(query, new PairSource('query', limits)))
}

/** `a.b` and `a[b]` are the same name, and `a[]` and `a[0]` are values of `a`. */
function isUnder(wanted: readonly string[], key: string): boolean {
  if (!key.startsWith(wanted[0] ?? '')) return false
  const sent = segmentsOf(key, wanted.length + 2)
  const isItem = sent.length === wanted.length + 1 && /^\d*$/.test(sent.at(-1) as string)
  return (isItem || sent.length === wanted.length) && wanted.every((segment, index) => segment === sent[index])
}

function segmentsOf(key: string, max = Number.POSITIVE_INFINITY): string[] {
  const segments: string[] = []
  for (let at = 0; at < key.length && segments.length < max; at = nextSegment(key, at, nameEnd(key, at)))
    segments.push(key.slice(nameStart(key, at), nameEnd(key, at)))
  return segments
}
