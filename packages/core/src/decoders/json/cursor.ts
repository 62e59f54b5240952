/** A place in the JSON text that is being read. The readers give what `JSON.parse` would, or `undefined`. */

const QUOTE = 34
const MINUS = 45
const POINT = 46
const ZERO = 48
const BACKSLASH = 92

/** From this length on, V8 makes a slice a view, which keeps the whole text in memory. */
const VIEW = 13

/** The longest text that is read. Only the pages that a text has reached take up memory. */
const CAPACITY = 1024 * 1024

/** The text's UTF-16 units and a 0 after them. A typed array is much quicker to scan than a string. */
export const UNITS: Uint16Array = new Uint16Array(CAPACITY + 1)
const unitBytes = Buffer.from(UNITS.buffer)

/** One is enough, as nothing else runs while a text is read. */
export const cursor = { text: '', at: 0, keys: 0 }

/** The value of a whole text, by `reader`. */
export function readText(text: string, reader: () => unknown): unknown {
  if (text.length > CAPACITY) return undefined
  unitBytes.write(text, 'utf16le')
  UNITS[text.length] = 0
  cursor.text = text
  cursor.at = cursor.keys = 0
  const value = reader()
  peek()
  cursor.text = ''
  return cursor.at === text.length ? value : undefined
}

/** Skips white space, and gives the character after it. */
export function peek(): number {
  let code = UNITS[cursor.at] as number
  while (code <= 32 && (code === 32 || code === 10 || code === 13 || code === 9)) code = UNITS[++cursor.at] as number
  return code
}

/** Passes the next character, if it is this one. */
export function take(code: number): boolean {
  if (peek() !== code) return false
  cursor.at++
  return true
}

/** Reads anything but a list or an object. */
export function scalar(): unknown {
  const code = peek()
  if (code === QUOTE) return string()
  if (code === 116) return word('true', true)
  if (code === 102) return word('false', false)
  return code === 110 ? word('null', null) : number(code === MINUS)
}

function word(spelling: string, value: unknown): unknown {
  for (let index = 0; index < spelling.length; index++) if (UNITS[cursor.at++] !== spelling.charCodeAt(index)) return
  return value
}

/** Reads a string with no escape. */
function string(): unknown {
  const start = cursor.at + 1
  let at = start
  for (let code = UNITS[at] as number; code !== QUOTE; code = UNITS[++at] as number)
    if (code < 32 || code === BACKSLASH) return undefined
  cursor.at = at + 1
  const value = cursor.text.slice(start, at)
  return at - start < VIEW ? value : ` ${value}`.slice(1)
}

/** Reads up to 15 digits with no exponent. Both operands of the division are exact, and so is its result. */
function number(negative: boolean): unknown {
  const start = negative ? cursor.at + 1 : cursor.at
  let at = start
  let digits = 0
  let scale = 0
  for (let code = UNITS[at] as number; ; code = UNITS[++at] as number) {
    if ((code ^ ZERO) < 10) {
      digits = digits * 10 + (code ^ ZERO)
      scale *= 10
    } else if (code === POINT && scale === 0 && at > start) scale = 1
    else break
  }
  const isPadded = at - start > 1 && UNITS[start] === ZERO && UNITS[start + 1] !== POINT
  if (at === start || at - start > 15 || scale === 1 || isPadded) return undefined
  cursor.at = at
  const value = scale === 0 ? digits : digits / scale
  return negative ? -value : value
}
