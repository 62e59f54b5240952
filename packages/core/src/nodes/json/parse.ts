import { checkDepth } from '../../request/depth.ts'
import type { Limits } from '../../request/limits.ts'
import { LongInteger } from '../../scalars/number.ts'
import { syntaxFailure } from './syntax.ts'

/** The value of a JSON text within the depth limit, or a failure. With `exact`, long numbers come as {@link LongInteger}s. */
export function parseJson(text: string, exact: boolean, limits: Limits, source = 'body'): unknown {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    return syntaxFailure(text)
  }
  checkDepth(value, limits, source)
  if (!exact || !/[\d.]{16}/.test(text)) return value
  // Not every runtime gives a reviver the source text. So the text is parsed again with its long
  // numbers in quotes: wherever a number has become a string, that string holds its digits.
  return withDigits(value, JSON.parse(quoteLongNumbers(text)))
}

function quoteLongNumbers(json: string): string {
  let inString = false
  return json.replace(/\\.|"|-?\d[\d.e+-]*/gi, (token) => {
    if (token === '"') inString = !inString
    return inString || token.length < 16 ? token : `"${token}"`
  })
}

function withDigits(value: unknown, quoted: unknown): unknown {
  if (typeof value === 'number' && typeof quoted === 'string') return new LongInteger(quoted)
  if (typeof value !== 'object' || value === null) return value
  // Each key is the holder's own already, so not even `__proto__` reaches a prototype.
  const [holder, twin] = [value, quoted] as [Record<string, unknown>, Record<string, unknown>]
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const member = withDigits(holder[key], twin[key])
    if (member instanceof LongInteger) holder[key] = member
  }
  return value
}
