/** JSON that middleware has edited, written out again with the digits that `JSON.parse` had rounded. */
import { parseJson } from '../../nodes/json/parse.ts'
import { resolveLimits } from '../../request/limits.ts'
import { JsonNumber, LONG_NUMBER } from '../../scalars/number.ts'
import { readMember } from '../../support/own.ts'

/** Writing is recursive. The route's own limit is applied to what is written. */
const DEEPEST = resolveLimits({ depth: 500 })

/** The JSON text of `body`, or `undefined` if it still is what `sent` says. */
export function editedJson(sent: string, body: unknown): string | undefined {
  const parsed = parseOrNothing(sent)
  if (isSameData(parsed, body)) return undefined
  const exact = parsed === undefined ? undefined : parseJson(sent, 'all', DEEPEST)
  const digits: Digits = new Map()
  collectDigits(exact, digits)
  return write(body, exact, digits) ?? ''
}

export function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

const isContainer = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null

/** A parser's reviver may have made a date or a bigint, which is no edit. */
function isSameScalar(sent: unknown, value: unknown): boolean {
  if (value instanceof Date) return typeof sent === 'string' && Date.parse(sent) === value.getTime()
  return typeof value === 'bigint' ? sent === Number(value) || sent === String(value) : sent === value
}

/** Whether `body` holds the same as the plain data `sent`. It is a loop, as no depth limit has been applied yet. */
export function isSameData(sent: unknown, body: unknown): boolean {
  const pairs = [[sent, body]]
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [before, after] = pair
    if (!isContainer(before)) {
      if (!isSameScalar(before, after)) return false
      continue
    }
    if (!isContainer(after) || Array.isArray(before) !== Array.isArray(after)) return false
    const keys = Object.keys(before)
    if (keys.length !== Object.keys(after).length) return false
    for (const key of keys) pairs.push([before[key], readMember(after, key)])
  }
  return true
}

/** For each double, the digits that were sent for it, unless several spellings were. Only a long one can have been rounded. */
type Digits = Map<number, { readonly only: string | undefined; readonly hasLong: boolean }>

function collectDigits(value: unknown, found: Digits): void {
  if (value instanceof JsonNumber) {
    const rounded = Number(value.digits)
    const { only, hasLong } = found.get(rounded) ?? { only: value.digits, hasLong: false }
    found.set(rounded, {
      only: only === value.digits ? only : undefined,
      hasLong: hasLong || value.digits.length >= LONG_NUMBER,
    })
  } else if (isContainer(value)) for (const member of Object.values(value)) collectDigits(member, found)
}

function write(value: unknown, sent: unknown, digits: Digits): string | undefined {
  if (typeof value === 'number') return writeNumber(value, sent, digits)
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Date && isSameScalar(sent, value)) return JSON.stringify(sent)
  if (!isContainer(value) || typeof value.toJSON === 'function') return JSON.stringify(value)
  if (Array.isArray(value)) {
    // In a list whose length has changed, a place says nothing.
    const before = Array.isArray(sent) && sent.length === value.length ? sent : []
    return `[${Array.from(value, (item, index) => write(item, before[index], digits) ?? 'null').join(',')}]`
  }
  const members = Object.entries(value).flatMap(([key, member]) => {
    const text = write(member, isContainer(sent) ? readMember(sent, key) : undefined, digits)
    return text === undefined ? [] : `${JSON.stringify(key)}:${text}`
  })
  return `{${members.join(',')}}`
}

function writeNumber(value: number, sent: unknown, digits: Digits): string {
  if (sent instanceof JsonNumber && Number(sent.digits) === value) return sent.digits
  const known = digits.get(value)
  if (known?.only !== undefined) return known.only
  const isLost = known?.hasLong || (Number.isInteger(value) && !Number.isSafeInteger(value))
  // With the mark `ROUNDED` it is still the same double, but a bigint or a decimal field refuses it.
  return isLost ? value.toExponential().replace(/e[+-]/, '$&0000') : JSON.stringify(value)
}
