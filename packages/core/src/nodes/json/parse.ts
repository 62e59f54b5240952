import { checkDepth, checkLevel } from '../../request/depth.ts'
import { type Limits, overLimit } from '../../request/limits.ts'
import { JsonNumber, type KeptDigits, LONG_NUMBER } from '../../scalars/number.ts'
import { countOpenings, deepestLevel } from './depth.ts'
import { isWellFormed, syntaxFailure } from './syntax.ts'

/** Lists and objects from which the depth is looked at first. `JSON.parse` is very slow if they are all inside each other. */
const MANY = 50_000

/** The value of a JSON text within the depth limit, or a failure. The numbers that `exact` names come as {@link JsonNumber}s. */
export function parseJson(text: string, exact: KeptDigits, limits: Limits, source = 'body'): unknown {
  // Each level takes two brackets, so a short text cannot be too deep.
  const openings = text.length > 2 * limits.depth ? countOpenings(text) : 0
  if (openings > MANY && deepestLevel(text) > limits.depth) {
    if (isWellFormed(text)) throw overLimit(limits, 'depth', source)
    return syntaxFailure(text)
  }
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    return syntaxFailure(text)
  }
  // If the value has fewer lists and objects than the text, a repeated key may have pushed out a deep one.
  if (openings > limits.depth && checkDepth(value, limits, source) < openings)
    checkLevel(deepestLevel(text), limits, source)
  if (!exact || (exact === 'long' && !/[\d.]{16}/.test(text))) return value
  // Not every runtime gives a reviver the source text. So the text is parsed again with those
  // numbers in quotes: wherever a number has become a string, that string holds its digits.
  return withDigits(value, JSON.parse(quoteNumbers(text, exact === 'all' ? 1 : LONG_NUMBER)))
}

function quoteNumbers(json: string, minLength: number): string {
  let inString = false
  return json.replace(/\\.|"|-?\d[\d.e+-]*/gi, (token) => {
    if (token === '"') inString = !inString
    return inString || token === '"' || token.length < minLength ? token : `"${token}"`
  })
}

function withDigits(value: unknown, quoted: unknown): unknown {
  if (typeof value === 'number' && typeof quoted === 'string') return new JsonNumber(quoted)
  if (typeof value !== 'object' || value === null) return value
  // Each key is the holder's own already, so not even `__proto__` reaches a prototype.
  const [holder, twin] = [value, quoted] as [Record<string, unknown>, Record<string, unknown>]
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const member = withDigits(holder[key], twin[key])
    if (member instanceof JsonNumber) holder[key] = member
  }
  return value
}
