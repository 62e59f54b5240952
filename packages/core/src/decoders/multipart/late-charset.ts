import { decodeAs, decodeUtf8 } from '../../encoding/charset.ts'
import type { FormCharset } from '../form-charset.ts'

const ESCAPE = 27

/** The charset of a multipart body. A field may declare it after the parts that it applies to, which are then read again. */
export class LateCharset {
  private readonly charsets: FormCharset
  /** The `Content-Type` has one, which no field overrules. */
  private readonly isInHeader: boolean
  private declared: string | undefined
  private readonly again = { text: [] as (() => void)[], name: [] as (() => void)[] }

  constructor(charsets: FormCharset, label: string | undefined) {
    this.charsets = charsets
    this.declared = label === undefined ? undefined : charsets.declared(label)
    this.isInHeader = this.declared !== undefined
  }

  /** By its WHATWG name, as far as it is known. */
  get current(): string {
    return this.declared ?? this.charsets.fallback
  }

  get isFromField(): boolean {
    return this.declared !== undefined && !this.isInHeader
  }

  /** The field has declared another charset than the one that some parts before it were read in. */
  get changesEarlierText(): boolean {
    const { text, name } = this.again
    return this.isFromField && this.declared !== this.charsets.fallback && text.length + name.length > 0
  }

  /**
   * The text of a part's headers. A browser means the field for names too, but other clients write them in UTF-8
   * whatever else they declare. Any bytes are windows-1252, so there UTF-8 has to be tried first.
   */
  decodeHeaders(bytes: Uint8Array): string | undefined {
    const { current } = this
    if (current === 'utf-8') return decodeUtf8(bytes)
    if (current === 'windows-1252' && !this.isFromField) return decodeUtf8(bytes) ?? decodeAs(bytes, current)
    return decodeAs(bytes, current) ?? decodeUtf8(bytes)
  }

  /** Takes the value of the field. */
  declare(label: unknown): void {
    if (!this.isInHeader && typeof label === 'string') this.declared = this.charsets.declared(label, this.declared)
  }

  /** A copy of the bytes, if they could mean something else in a charset that is yet to be declared. */
  copyInDoubt(bytes: Uint8Array): Uint8Array | undefined {
    if (this.declared !== undefined) return undefined
    for (let at = 0; at < bytes.length; at++) {
      // ISO-2022-JP is written in ASCII, after an escape.
      if ((bytes[at] as number) > 127 || bytes[at] === ESCAPE) return new Uint8Array(bytes)
    }
    return undefined
  }

  atEnd(read: () => void, what: 'text' | 'name'): void {
    this.again[what].push(read)
  }

  /** Names come last, as a part whose name cannot be read has no value. */
  end(): void {
    const { text, name } = this.again
    for (const read of [...text.splice(0), ...name.splice(0)]) read()
  }
}
