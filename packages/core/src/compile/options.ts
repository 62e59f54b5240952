import type { Decoder } from '../decoders/decoder.ts'
import { formDecoder } from '../decoders/form.ts'
import { jsonDecoder } from '../decoders/json/index.ts'
import { multipartDecoder } from '../decoders/multipart/index.ts'
import { xmlDecoder } from '../decoders/xml/index.ts'
import { SchemaError } from '../errors/errors.ts'
import type { RuleIssue } from '../errors/wording.ts'
import { contextParser } from '../parsers/context.ts'
import { cookieParser } from '../parsers/cookie.ts'
import { headerParser } from '../parsers/header.ts'
import type { Parser } from '../parsers/parser.ts'
import { pathParser } from '../parsers/path.ts'
import { queryParser } from '../parsers/query.ts'
import type { Limits } from '../request/limits.ts'
import type { RoamerRequest } from '../request/request.ts'
import { onFirstUse } from '../support/first-use.ts'

/** Options of `compile`, and of every adapter. */
export interface RoamerOptions {
  /** More sources. One with a built-in's `source` replaces it. */
  readonly parsers?: readonly Parser[] | undefined
  /** More body formats. One with a built-in's `format` replaces it. */
  readonly decoders?: readonly Decoder[] | undefined
  /** Bounds on a request, each laid over its default. */
  readonly limits?: Partial<Limits> | undefined
  /** Rewords Roamer's own messages, as for a translation. `undefined` keeps one as it is. */
  readonly messages?: ((issue: RuleIssue, request: RoamerRequest) => string | undefined) | undefined
  /** What an error's `message` and `detail` say: how many fields are invalid, or each field and its cause. Default: `'count'`. */
  readonly summary?: 'count' | 'issues' | undefined
  /** Keeps the body in memory for later code to read. Default: `false`. */
  readonly preserveBody?: boolean | undefined
  /** `false` generates no code, and `true` does so at start-up. Default: after a route's first 100 requests. */
  readonly jit?: boolean | undefined
}

/** Lays options over defaults. Parsers and decoders add up, and limits merge one by one. */
export function mergeOptions<Options extends RoamerOptions>(defaults: Options, options: Options): Options {
  const given = <T extends object>(object: T | undefined): Partial<T> =>
    Object.fromEntries(Object.entries(object ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>
  return {
    ...defaults,
    ...given(options),
    parsers: [...(defaults.parsers ?? []), ...(options.parsers ?? [])],
    decoders: [...(defaults.decoders ?? []), ...(options.decoders ?? [])],
    limits: { ...defaults.limits, ...given(options.limits) },
  }
}

/** The parsers by source: the built-ins, then the user's. */
export function parsersOf({ parsers = [] }: RoamerOptions): Map<string, Parser> {
  if (!parsers.every((parser) => typeof parser?.source === 'string' && typeof parser.parse === 'function')) {
    throw new SchemaError('A parser is { source, parse(request, name) }.')
  }
  const all = [queryParser(), headerParser(), cookieParser(), pathParser(), contextParser(), ...parsers]
  return new Map(all.map((parser) => [parser.source, parser]))
}

const builtInDecoders = /* @__PURE__ */ onFirstUse(() => [
  jsonDecoder(),
  xmlDecoder(),
  formDecoder(),
  multipartDecoder(),
])

/** The decoders by format: the built-ins, then the user's. */
export function decodersOf({ decoders = [] }: RoamerOptions): Map<string, Decoder> {
  if (
    !decoders.every(
      (decoder) =>
        typeof decoder?.format === 'string' &&
        Array.isArray(decoder.mediaTypes) &&
        typeof decoder.decode === 'function',
    )
  ) {
    throw new SchemaError('A decoder is { format, mediaTypes, decode(body) }.')
  }
  return new Map([...builtInDecoders(), ...decoders].map((decoder) => [decoder.format, decoder]))
}
