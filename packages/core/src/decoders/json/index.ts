import { directReader } from '#direct-json'
import { Failure } from '../../errors/failure.ts'
import { refusalFor } from '../../errors/refusal.ts'
import { parseJson } from '../../nodes/json/parse.ts'
import type { RoamerBody } from '../../request/body.ts'
import { tiered } from '../../support/code.ts'
import { ignore } from '../../support/promises.ts'
import { type Decoder, defineDecoder, type Skim } from '../decoder.ts'

/** Decodes JSON. */
export function jsonDecoder(
  options: {
    /** Default: `application/json`, which also takes the suffix `+json`. */
    readonly mediaTypes?: readonly string[]
  } = {},
): Decoder {
  const { mediaTypes = ['application/json'] } = options
  return defineDecoder({ format: 'json', mediaTypes }, (wanted) => {
    const { exactIntegers, exactDecimals, jit } = wanted
    const exact = exactDecimals ? 'all' : exactIntegers && 'long'
    const decodeText = (text: string, { limits }: RoamerBody): unknown => {
      const value = parseJson(text, exact, limits)
      if (value instanceof Failure) throw refusalFor('body', value)
      return value
    }
    const skim = tiered<Uint8Array, void>(jit, (generate) => (generate && !exact && directReader(wanted)) || ignore)
    return {
      decodeText,
      get skim() {
        // It would pass over a `decodeText` that the user has put in this one's place.
        return this.decodeText === decodeText ? (skim as Skim) : undefined
      },
    }
  })
}
