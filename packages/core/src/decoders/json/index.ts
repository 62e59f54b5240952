import { directReader } from '#direct-json'
import { Failure } from '../../errors/failure.ts'
import { refusalFor } from '../../errors/refusal.ts'
import type { RoamerBody } from '../../request/body.ts'
import { checkDepth } from '../../request/depth.ts'
import type { Limits } from '../../request/limits.ts'
import { LongInteger } from '../../scalars/number.ts'
import { tiered } from '../../support/code.ts'
import { writeMember } from '../../support/own.ts'
import { type Decoder, defineDecoder } from '../decoder.ts'
import { syntaxFailure } from './syntax.ts'

/** Decodes JSON. */
export function jsonDecoder(
  options: {
    /** Default: `application/json`, which also takes the suffix `+json`. */
    readonly mediaTypes?: readonly string[]
  } = {},
): Decoder {
  const { mediaTypes = ['application/json'] } = options
  return defineDecoder({ format: 'json', mediaTypes }, ({ fields, exactIntegers, jit, limits }) => ({
    decodeText: tiered(exactIntegers ? false : jit, (generate) => {
      const readDirect = generate ? directReader(fields, limits.depth) : undefined
      return (text: string, { limits }: RoamerBody) => {
        const direct = readDirect?.(text)
        if (direct !== undefined) return direct
        const value = parseJson(text, exactIntegers, limits)
        if (value instanceof Failure) throw refusalFor('body', value)
        return value
      }
    }),
  }))
}

/** The value of a JSON text within the depth limit, or a failure. With `exact`, long numbers come as {@link LongInteger}s. */
export function parseJson(text: string, exact: boolean, limits: Limits): unknown {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    return syntaxFailure(text)
  }
  checkDepth(value, limits)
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
  for (const [key, member] of Object.entries(value)) {
    writeMember(value as Record<string, unknown>, key, withDigits(member, (quoted as Record<string, unknown>)[key]))
  }
  return value
}
