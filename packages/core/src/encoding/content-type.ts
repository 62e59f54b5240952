/** The `Content-Type` of a request, whose repeated lines a proxy or the runtime may have joined with commas. */
import { type HeaderValue, parseHeaderValue } from './media-type.ts'

/** Text up to a comma that stands outside quotes. */
const ITEM = /(?:"(?:[^"\\]|\\.)*"?|[^,"])+/gs
const STARTS_WITH_TYPE = /^\s*[a-z*]+\/[\w.+*-]+\s*(?:;|$)/i

export interface ContentType extends HeaderValue {
  /** The header names several types, or gives a parameter several values. */
  readonly isConflicting?: boolean
}

function linesOf(header: string): string[] {
  const lines: string[] = []
  for (const item of header.match(ITEM) ?? []) {
    if (item.trim() === '') continue
    // Some senders leave a comma in a parameter without quotes.
    const isSameLine = lines.at(-1)?.includes(';') && !STARTS_WITH_TYPE.test(item)
    lines.push(isSameLine ? `${lines.pop()},${item}` : item)
  }
  return lines
}

/** Repeats are one type if they agree. A parameter that only one of them has counts. */
export function parseContentType(header: string): ContentType {
  if (!header.includes(',')) return parseHeaderValue(header)
  const types = linesOf(header).map(parseHeaderValue)
  const value = types[0]?.value ?? ''
  const parameters = new Map(types.flatMap((type) => [...type.parameters]))
  const isKept = ([name, text]: [string, string]): boolean =>
    name === 'charset' ? text.toLowerCase() === parameters.get(name)?.toLowerCase() : text === parameters.get(name)
  const isConflicting = types.some((type) => type.value !== value || ![...type.parameters].every(isKept))
  return { value, parameters, isConflicting }
}
