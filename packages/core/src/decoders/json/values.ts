/** Reading what stands at the cursor. Each function gives what `JSON.parse` would, or `undefined` if it cannot. */
import { BUFFER, BYTES, cursor, GAIN, QUADS, spaceEnd, take } from './cursor.ts'
import { BAD, FALS, isDigit, MINUS, NULL, POINT, plainEnd, QUOTE, TRUE, valueEnd, ZERO } from './skip.ts'
import { string } from './strings.ts'

/** Any value, whole, with at most `levels` of lists and objects. */
export function anyValue(levels: number): unknown {
  const value = string() ?? shortNumber() ?? boolean()
  if (value !== undefined) return value
  const at = spaceEnd(cursor.at)
  if (QUADS.getInt32(at, true) !== NULL) return parsed(levels)
  cursor.at = at + 4
  return null
}

/** Checks a member that no field reads, and gives `null`. A key with an escape may be one that a field does read. */
export function otherMember(levels: number): null | undefined {
  if (!take(QUOTE)) return undefined
  cursor.at = plainEnd(cursor.at, 0)
  if (BYTES[cursor.at++] !== QUOTE || !take(58)) return undefined
  const start = cursor.at
  cursor.at = valueEnd(start, levels)
  cursor.gain += (cursor.at - start) * GAIN.skippedByte
  cursor.isNamed = false
  cursor.mayBeWide = true
  return cursor.at === BAD ? undefined : null
}

/** Hands one value to `JSON.parse`. */
function parsed(levels: number): unknown {
  const start = cursor.at
  const end = valueEnd(start, levels)
  if (end === BAD) return undefined
  cursor.at = end
  cursor.mayBeWide = true
  cursor.gain += GAIN.handOver + (end - start) * GAIN.handedByte
  const value: unknown = JSON.parse(BUFFER.toString('utf8', start, end))
  if (typeof value === 'object') cursor.isNamed = false
  return value
}

export function boolean(): boolean | undefined {
  const at = spaceEnd(cursor.at)
  const letters = QUADS.getInt32(at, true)
  if (letters === TRUE) {
    cursor.at = at + 4
    return true
  }
  if (letters !== FALS || BYTES[at + 4] !== 101) return undefined
  cursor.at = at + 5
  return false
}

/** Reads up to 15 digits with no exponent. Both operands of the division are exact, and so is its result. */
export function shortNumber(): number | undefined {
  const sign = spaceEnd(cursor.at)
  const start = BYTES[sign] === MINUS ? sign + 1 : sign
  let at = start
  let digits = 0
  let scale = 0
  for (let code = BYTES[at] as number; ; code = BYTES[++at] as number) {
    if (isDigit(code)) {
      digits = digits * 10 + (code ^ ZERO)
      scale *= 10
    } else if (code === POINT && scale === 0 && at > start) scale = 1
    else if ((code | 32) === 101) return undefined
    else break
  }
  const isPadded = at - start > 1 && BYTES[start] === ZERO && BYTES[start + 1] !== POINT
  if (at === start || at - start > 15 || scale === 1 || isPadded) return undefined
  cursor.at = at
  const value = scale === 0 ? digits : digits / scale
  return start > sign ? -value : value
}
