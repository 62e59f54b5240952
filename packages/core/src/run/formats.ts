/** Which of the accepted formats a `Content-Type` selects. */

import type { Decoder, Extras } from '../decoders/decoder.ts'
import { type ContentType, parseContentType } from '../encoding/content-type.ts'
import { MULTIPART_TYPE, matchesMediaType, suffixType } from '../encoding/media-type.ts'
import type { RoamerError } from '../errors/errors.ts'
import { refusal } from '../errors/refusal.ts'
import type { RoamerBody } from '../request/body.ts'

/** Binds every field. The body is what a decoder gave, and `undefined` comes back if it is blank. */
export type BindRoot = (body: unknown, slots: readonly unknown[]) => unknown

/** A decoder, made ready for one schema. */
export interface Format extends Extras {
  readonly decoder: Decoder
  /** Some field is read from what it gives. */
  readonly hasFields: boolean
  readonly decode: (body: RoamerBody) => unknown
  /** If there is one, it is used instead of `decode`. */
  readonly decodeText: ((text: string, body: RoamerBody) => unknown) | undefined
  /** It holds its result to the depth limit itself. */
  readonly countsLevels: boolean
  /** What binds a result that follows the JSON rules, and the text rules. */
  readonly json: () => BindRoot
  readonly text: () => BindRoot
}

export interface Selection {
  readonly type: ContentType
  readonly format: Format | undefined
  /** It is bounded by `limits.upload`. */
  readonly isUpload: boolean
}

export class FormatTable {
  private readonly formats: readonly Format[]
  /** A route's clients mostly send the same header, so the last answer is kept. */
  private lastHeader: string | undefined
  private last: Selection | undefined

  constructor(formats: readonly Format[]) {
    this.formats = formats
  }

  /** What a body is taken to be that a parser has decoded and that names no type: JSON, if it is accepted. */
  get likeliestType(): string {
    const format = this.formats.find(({ decoder }) => decoder.format === 'json') ?? this.formats[0]
    return format?.decoder.mediaTypes[0] ?? ''
  }

  select(header: string): Selection {
    if (this.last === undefined || header !== this.lastHeader) {
      this.last = this.lookUp(header)
      this.lastHeader = header
    }
    return this.last
  }

  private lookUp(header: string): Selection {
    const type = parseContentType(header)
    if (type.isConflicting) return { type, format: undefined, isUpload: false }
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

  unsupported({ value: mediaType, isConflicting }: ContentType): RoamerError {
    if (isConflicting) return refusal('body', 'body.types')
    const accepted = this.formats.flatMap(({ decoder }) => decoder.mediaTypes)
    return refusal('body', mediaType === '' ? 'body.untyped' : 'body.type', { accepted })
  }
}
