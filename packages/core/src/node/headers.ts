import type { IncomingHttpHeaders } from 'node:http'
import { asText } from '../request/as-text.ts'

/** Of these, Node keeps the first line and drops the rest, where Fetch joins them all. */
const FIRST_LINE_ONLY = new Set(
  'age authorization content-type etag expires from if-modified-since if-unmodified-since last-modified location max-forwards proxy-authorization referer retry-after server user-agent'.split(
    ' ',
  ),
)

/** A header as Fetch would give it. What middleware has put in `headers` wins over the lines that were sent. */
export function headerOf(
  headers: IncomingHttpHeaders,
  lines: readonly string[] | undefined,
  name: string,
): string | undefined {
  const value: unknown = headers[name]
  if (typeof value === 'string') return lines && FIRST_LINE_ONLY.has(name) ? withOtherLines(value, lines, name) : value
  if (Array.isArray(value)) return value.map((line) => asText(line, 'header', name)).join(', ')
  if (value !== undefined && value !== null && Object.hasOwn(headers, name)) return asText(value, 'header', name)
  const lower = name.toLowerCase()
  return lower === name ? undefined : headerOf(headers, lines, lower)
}

function withOtherLines(first: string, lines: readonly string[], name: string): string {
  let joined: string | undefined
  for (let at = 0; at < lines.length; at += 2) {
    const sentName = lines[at] as string
    if (sentName.length !== name.length || sentName.toLowerCase() !== name) continue
    if (joined === undefined && lines[at + 1] !== first) return first
    joined = joined === undefined ? first : `${joined}, ${lines[at + 1]}`
  }
  return joined ?? first
}
