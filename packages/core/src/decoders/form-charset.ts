/** The charset of a form, URL-encoded or multipart, whose `Content-Type` may not say it. */
import { charsetNamed, knownCharset } from '../encoding/charset.ts'
import { SchemaError } from '../errors/errors.ts'
import { refusal } from '../errors/refusal.ts'
import type { Wanted } from '../model/wanted.ts'

/** How a form's charset is found, if its `Content-Type` has none. */
export interface CharsetOptions {
  /** The charset of a request that declares none. Default: `'utf-8'`. */
  readonly charset?: string
  /** The field that declares the charset, wherever in the body it stands. Default: `'_charset_'`, which browsers fill in. */
  readonly charsetField?: string
}

export class FormCharset {
  readonly field: string
  /** By its WHATWG name. */
  readonly fallback: string

  constructor({ charset = 'utf-8', charsetField = '_charset_' }: CharsetOptions) {
    const fallback = knownCharset(charset)
    if (fallback === undefined) throw new SchemaError(`charset is a label such as 'windows-1252', not "${charset}".`)
    if (typeof charsetField !== 'string' || charsetField === '')
      throw new SchemaError("charsetField is the name of a field, such as 'charset'.")
    this.field = charsetField
    this.fallback = forForms(fallback)
  }

  /** The charset that is declared once the field has come with `label`. An input that was left blank says nothing. */
  declared(label: string, earlier?: string): string | undefined {
    if (label.trim() === '') return earlier
    const charset = forForms(charsetNamed(label.trim()))
    if (earlier !== undefined && earlier !== charset) throw refusal('body', 'charset.conflict', { field: this.field })
    return charset
  }

  /** Whether the field has to be taken out of the form, so that it is not refused as an unknown key. */
  isHiddenFrom({ strict, fields }: Wanted): boolean {
    return strict && !fields.some(({ name, members, takes }) => (takes ? members : [name]).includes(this.field))
  }
}

/** A browser sends the form of a UTF-16 page as UTF-8. */
const forForms = (charset: string): string => (charset.startsWith('utf-') ? 'utf-8' : charset)
