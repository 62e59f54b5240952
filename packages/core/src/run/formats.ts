/** Which of the accepted formats a `Content-Type` selects. */

import type { BindRoot, RootCompiler } from '../compile/root.ts'
import type { Decoder } from '../decoders/decoder.ts'
import { MULTIPART_TYPE } from '../decoders/multipart/index.ts'
import { type HeaderValue, matchesMediaType, parseHeaderValue, suffixType } from '../encoding/media-type.ts'
import { type RoamerError, refusal } from '../errors/errors.ts'
import type { RoamerBody } from '../request/body.ts'
import { onFirstUse } from '../support/first-use.ts'

/** A decoder, made ready for one schema. */
export interface Format {
  readonly decoder: Decoder
  readonly decode: (body: RoamerBody) => unknown
  /** If there is one, it is used instead of `decode`. */
  readonly decodeText: ((text: string, body: RoamerBody) => unknown) | undefined
  /** The binders for a result that follows the JSON rules, and the text rules. */
  readonly json: () => BindRoot
  readonly text: () => BindRoot
}

export interface Selection {
  readonly type: HeaderValue
  readonly format: Format | undefined
  /** It is bounded by `limits.upload`. */
  readonly isUpload: boolean
}

export class FormatTable {
  private readonly formats: Format[]
  /** A route's clients mostly send the same header, so the last answer is kept. */
  private lastHeader: string | undefined
  private last: Selection | undefined

  constructor(root: RootCompiler, decoders: ReadonlyMap<string, Decoder>) {
    this.formats = root.layout.formats.map((name) => {
      const decoder = decoders.get(name) as Decoder
      const prepared = decoder.prepare?.(root.wantedFrom(name)) ?? decoder
      const format: Format = {
        decoder,
        decode: (body) => ('decode' in prepared ? prepared : decoder).decode(body),
        decodeText: 'decodeText' in prepared ? prepared.decodeText.bind(prepared) : undefined,
        json: onFirstUse(() => root.withBody(name, 'json')),
        text: onFirstUse(() => root.withBody(name, 'text')),
      }
      format[decoder.textOnly ? 'text' : 'json']()
      return format
    })
  }

  select(header: string): Selection {
    if (this.last === undefined || header !== this.lastHeader) {
      this.last = this.lookUp(header)
      this.lastHeader = header
    }
    return this.last
  }

  private lookUp(header: string): Selection {
    // Of repeated lines Node keeps the first, and Fetch joins them.
    const type = parseHeaderValue(header.includes(',') ? header.replace(/, [\w.+-]+\/[^"]*$/, '') : header)
    const find = (mediaType: string | undefined, wildcards: boolean): Format | undefined =>
      this.formats.findLast(({ decoder }) =>
        decoder.mediaTypes.some(
          (pattern) => mediaType && pattern.includes('*') === wildcards && matchesMediaType(pattern, mediaType),
        ),
      )
    const format = find(type.value, false) ?? find(type.value, true) ?? find(suffixType(type.value), false)
    return {
      type,
      format,
      isUpload: format !== undefined && (format.decoder.storage !== undefined || type.value === MULTIPART_TYPE),
    }
  }

  unsupported({ value }: HeaderValue): RoamerError {
    const accepted = this.formats.flatMap(({ decoder }) => decoder.mediaTypes).join(', ')
    const cause = value === '' ? 'The body has no Content-Type.' : 'The Content-Type is not accepted.'
    return refusal('body', 'unsupported_media_type', `${cause} Send one of: ${accepted}.`, 415)
  }
}
