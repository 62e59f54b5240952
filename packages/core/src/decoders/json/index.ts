import { directReader } from '#direct-json'
import { Failure } from '../../errors/failure.ts'
import { refusalFor } from '../../errors/refusal.ts'
import { parseJson } from '../../nodes/json/parse.ts'
import type { RoamerBody } from '../../request/body.ts'
import { tiered } from '../../support/code.ts'
import { type Decoder, defineDecoder } from '../decoder.ts'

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
