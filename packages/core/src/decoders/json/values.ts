/** Reading what stands at the cursor. Each function gives what `JSON.parse` would, or `undefined` to give up. */
import { BUFFER, BYTES, cursor, QUADS, spaceEnd, take } from './cursor.ts'
import { BAD, FALS, isDigit, MINUS, NULL, POINT, plainEnd, QUOTE, TRUE, valueEnd, ZERO } from './skip.ts'

/** From this length on, V8 makes a slice a view, which keeps the whole text in memory. */
const VIEW = 13

/** What it costs to start `JSON.parse`, in bytes that it could have read meanwhile. */
const START_UP = 100

/** Any value, whole, with at most `levels` of lists and objects. */
export function anyValue(levels: number): unknown {
  const at = spaceEnd(cursor.at)
  const code = BYTES[at] as number
  let value: unknown
  if (code === QUOTE) value = string(at + 1)
  else value = code <= 57 ? number(at) : word(at)
  return value === undefined ? parsed(at, levels) : value
}

/** Checks a member that no field reads, and gives `null`. A key with an escape may be one that a field does read. */
export function otherMember(levels: number): null | undefined {
  if (!take(QUOTE)) return undefined
  cursor.at = plainEnd(cursor.at, 0)
  if (BYTES[cursor.at++] !== QUOTE || !take(58)) return undefined
  cursor.at = valueEnd(cursor.at, levels)
  cursor.isNamed = false
  return cursor.at === BAD ? undefined : null
}

/** Hands one value to `JSON.parse`. */
function parsed(start: number, levels: number): unknown {
  const end = valueEnd(start, levels)
  if (end === BAD) return undefined
  cursor.at = end
  cursor.detours += START_UP + end - start
  const value: unknown = JSON.parse(BUFFER.toString('utf8', start, end))
  if (typeof value === 'object') cursor.isNamed = false
  return value
}

function word(at: number): boolean | null | undefined {
  const letters = QUADS.getInt32(at, true)
  if (letters === TRUE || letters === NULL) {
    cursor.at = at + 4
    return letters === TRUE ? true : null
  }
  if (letters !== FALS || BYTES[at + 4] !== 101) return undefined
  cursor.at = at + 5
  return false
}

/** Reads an ASCII string with no escape. */
function string(start: number): string | undefined {
  const end = plainEnd(start, -1)
  if (BYTES[end] !== QUOTE) return undefined
  cursor.at = end + 1
  const value = cursor.text.slice(start, end)
  return end - start < VIEW ? value : ` ${value}`.slice(1)
}

/** Reads up to 15 digits with no exponent. Both operands of the division are exact, and so is its result. */
function number(sign: number): number | undefined {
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
