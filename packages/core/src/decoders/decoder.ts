import { type Wanted, wantedAsSent } from '../model/wanted.ts'
import type { RoamerBody } from '../request/body.ts'
import type { StorageOptions } from '../uploads/file-store.ts'

/** A decoder that is ready for one schema. With `decodeText` the body is read first, and no promise is needed. */
export type PreparedDecoder =
  { decodeText(text: string, body: RoamerBody): unknown } | { decode(body: RoamerBody): unknown }

/** A body format. Fields with no source read from it, and `.from(format)` reads from it alone. */
export interface Decoder {
  /** Its name. One that is already taken replaces that decoder. */
  readonly format: string
  /** In any letter case. `application/x` also takes the suffix `+x`, and `*` stands for any text. */
  readonly mediaTypes: readonly string[]
  /** The value of a body that is not empty. May be async. It follows the JSON rules. Throw a `FieldError` to answer 400. */
  decode(body: RoamerBody): unknown
  /** The format has only text, so its strings follow the text rules instead. Default: `false`. */
  readonly textOnly?: boolean
  /** The format carries uploads: `limits.upload` bounds it, and a whole-body file is stored with these options too. */
  readonly storage?: StorageOptions
  /** A fast path, called at start-up with the fields of one schema. `undefined` falls back on `decode`. */
  prepare?(wanted: Wanted): PreparedDecoder | undefined
}

const builtIn = new WeakSet<PreparedDecoder>()

/** Whether the decoder holds its result to the depth limit itself, as the built-in ones do while they read. */
export const countsLevels = (prepared: PreparedDecoder): boolean => builtIn.has(prepared)

/** Makes a built-in decoder out of its fast path, so that `decode` follows the same rules. */
export function defineDecoder(
  about: Omit<Decoder, 'decode' | 'prepare'>,
  prepare: (wanted: Wanted) => PreparedDecoder,
): Decoder {
  const decode = async (body: RoamerBody): Promise<unknown> => {
    const prepared = prepare(wantedAsSent('', 'whole'))
    return 'decode' in prepared ? prepared.decode(body) : prepared.decodeText(await body.text(), body)
  }
  return {
    ...about,
    decode,
    prepare(wanted) {
      // In `{ ...jsonDecoder(), decode: mine }` the fast path would pass over `mine`.
      if (this.decode !== decode) return undefined
      const prepared = prepare(wanted)
      builtIn.add(prepared)
      return prepared
    },
  }
}
