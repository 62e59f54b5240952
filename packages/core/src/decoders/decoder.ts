import { type Wanted, wantedAsSent } from '../model/wanted.ts'
import { Body, type CharsetOf, type RoamerBody } from '../request/body.ts'
import type { StorageOptions } from '../uploads/kept-files.ts'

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

/** What a schema's fields read of a JSON body. */
export interface Skimmed {
  readonly value: unknown
  /** The schema names every key in the body, so `value` is all of it. */
  readonly isNamed: boolean
}

/** Reads a body in UTF-8, or gives `undefined` to leave it to `decodeText`. It never throws. */
export type Skim = (bytes: Uint8Array) => Skimmed | undefined

/** What the built-in decoders can do beyond that. */
export interface Extras {
  readonly charsetOf?: CharsetOf | undefined
  /** The name that a part is bound by, given the one that another body parser has left. */
  readonly meantName?: ((name: string) => string) | undefined
  /** What a body that is too long has at its start, for `error.sent`. It does not wait for the rest, and never rejects. */
  readonly readStart?: ((body: Body) => Promise<unknown>) | undefined
  readonly skim?: Skim | undefined
}

const builtIn = new WeakSet<PreparedDecoder>()

/** Whether the decoder holds its result to the depth limit itself, as the built-in ones do while they read. */
export const countsLevels = (prepared: PreparedDecoder): boolean => builtIn.has(prepared)

export const extrasOf = (prepared: PreparedDecoder): Extras => (builtIn.has(prepared) ? (prepared as Extras) : {})

/** Makes a built-in decoder out of its fast path, so that `decode` follows the same rules. */
export function defineDecoder(
  about: Omit<Decoder, 'decode' | 'prepare'>,
  prepare: (wanted: Wanted) => PreparedDecoder & Extras,
): Decoder {
  const decode = async (body: RoamerBody): Promise<unknown> => {
    const prepared = prepare(wantedAsSent('', 'whole'))
    if ('decode' in prepared) return prepared.decode(body)
    return prepared.decodeText(await (body instanceof Body ? body.text(prepared.charsetOf) : body.text()), body)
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
