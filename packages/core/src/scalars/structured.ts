/** How a structured header (RFC 9651) writes a boolean, a date and bytes: `?1`, `@1710059400` and `:aGk=:`. */
import { fromBase64 } from '../encoding/base64.ts'
import { Failure } from '../errors/failure.ts'
import type { Converter } from './kind.ts'

/** An item may be followed by parameters, which do not change its value. */
const ITEM = /^(?:\?([01])|@(-?\d{1,12})|:([\w+/=]*):)(?:; *[a-z*].*)?$/

/** The value of such an item, or `undefined` for any other text. */
export function structuredItem(text: string): boolean | Date | Uint8Array | undefined {
  const [, bit, seconds, base64] = ITEM.exec(text) ?? []
  if (bit) return bit === '1'
  if (seconds) return new Date(Number(seconds) * 1000)
  return base64 === undefined ? undefined : fromBase64(base64)
}

/** A converter that also takes a structured item of its type, where its own text rules fail. */
export function withStructuredItems(converter: Converter): Converter {
  const { fromText, fromValue } = converter
  const orItem = (text: string): unknown => {
    const value = fromText(text)
    const item = value instanceof Failure ? structuredItem(text) : undefined
    const converted = item === undefined ? value : fromValue(item)
    return converted instanceof Failure ? value : converted
  }
  return { ...converter, fromText: orItem }
}
