/** From the object that a query or form parser gives back to the pairs that a client would have sent. */
import { asText, hasOnlyMembers } from '../request/as-text.ts'

export type TextPair = readonly [key: string, value: string]

export function pairsOf(parsed: object): TextPair[] {
  return Object.entries(parsed).flatMap(([key, value]) => pairsUnder(key, value))
}

function pairsUnder(key: string, value: unknown): TextPair[] {
  if (value === undefined) return []
  if (hasOnlyMembers(value))
    return Object.entries(value).flatMap(([name, inner]) => pairsUnder(`${key}[${name}]`, inner))
  if (!Array.isArray(value)) return [[key, asText(value ?? '', 'field', key)]]
  if (value.some((item) => hasOnlyMembers(item) || Array.isArray(item)))
    return value.flatMap((item, index) => pairsUnder(`${key}[${index}]`, item))
  // Only brackets can tell a list of one from a value.
  const itemKey = value.length === 1 && !key.endsWith('[]') ? `${key}[]` : key
  return value.flatMap((item) => pairsUnder(itemKey, item))
}

/** Only ASCII is escaped, which means the same in any charset. A comma is taken to have been escaped, as a browser's is. */
export function writePair(pair: TextPair): string {
  return pair.map((text) => text.replace(/[%&+,=#; |]/g, encodeURIComponent)).join('=')
}
