import { CHARACTERS, type Measure } from '../../checks/bounds.ts'
import { pattern } from '../../checks/pattern.ts'
import * as cases from '../../encoding/letter-case.ts'
import { slug } from '../../formatters/slug.ts'
import * as strings from '../../formatters/string.ts'
import type { SizeEffect } from '../../model/steps.ts'
import { countCodePoints } from '../../support/text.ts'
import { BoundedField } from './bounded.ts'

/** The field of `r.string()`. Lengths and positions count code points. */
export class StringField extends BoundedField<string, string> {
  protected get measure(): Measure<never> {
    return CHARACTERS
  }

  /** Refuses text in which `regex` finds no match. Anchor it to test the whole text. */
  pattern(regex: RegExp, message?: string): this {
    return this.checking('pattern', regex, pattern(regex, message))
  }

  /** Removes white space from both ends. */
  trim(): this {
    return this.cutting('shrinks', (text) => text.trim())
  }

  /** `Ab` → `ab` */
  lower(): this {
    return this.formatter('grows', (text) => text.toLowerCase())
  }

  /** `Ab` → `AB` */
  upper(): this {
    return this.formatter('grows', (text) => text.toUpperCase())
  }

  /** `ada LOVELACE` → `Ada Lovelace` */
  title(): this {
    return this.formatter('grows', cases.title)
  }

  /** `HTTPServer` → `http_server` */
  snake(): this {
    return this.cutting('any', cases.snake)
  }

  /** `http server` → `httpServer` */
  camel(): this {
    return this.cutting('any', cases.camel)
  }

  /** `http server` → `HttpServer` */
  pascal(): this {
    return this.cutting('any', cases.pascal)
  }

  /** `HTTPServer` → `http-server` */
  kebab(): this {
    return this.cutting('any', cases.kebab)
  }

  /** `Crème Brûlée!` → `creme-brulee`. Letters of other scripts stay. */
  slug(): this {
    return this.cutting('any', slug)
  }

  /** Writes the text's UTF-8 bytes in padded base64. */
  base64Encode(): this {
    return this.formatter('any', strings.base64Encode)
  }

  /** Reads base64 or base64url as UTF-8 text, and refuses anything else. */
  base64Decode(): this {
    return this.formatter('any', strings.base64Decode)
  }

  /** Escapes as `encodeURIComponent` does. */
  urlEncode(): this {
    return this.formatter('any', strings.urlEncode)
  }

  /** Unescapes as `decodeURIComponent` does, and refuses a broken escape. */
  urlDecode(): this {
    return this.formatter('any', strings.urlDecode)
  }

  /** Escapes `& < > " '`. */
  escapeHtml(): this {
    return this.formatter('grows', strings.escapeHtml)
  }

  /** `abc` → `cba` */
  reverse(): this {
    return this.formatter('keeps', strings.reverse)
  }

  /** Removes `prefix` once, if the text starts with it. */
  trimPrefix(prefix: string): this {
    return this.cutting('shrinks', (text) => (text.startsWith(prefix) ? text.slice(prefix.length) : text))
  }

  /** Removes `suffix` once, if the text ends with it. */
  trimSuffix(suffix: string): this {
    return this.cutting('shrinks', (text) =>
      text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text,
    )
  }

  /** Keeps the first `length` code points. */
  truncate(length: number): this {
    const cut = (text: string): string => (text.length > length ? strings.substring(text, 0, length) : text)
    return this.cutting('shrinks', cut).counting('truncate', length)
  }

  /** Replaces the literal text `old`, at most `count` times. Default: every time. */
  replace(old: string, replacement: string, count?: number): this {
    return this.cutting('any', (text) => strings.replace(text, old, replacement, count ?? Number.POSITIVE_INFINITY))
      .counting('replace', count)
      .flawed(
        (typeof old !== 'string' || old === '') && 'replace() looks for literal text. For a pattern, use format().',
      )
  }

  /** Keeps the code points from `start` up to `end`. Default: to the end of the text. */
  substring(start: number, end?: number): this {
    return this.cutting('shrinks', (text) => strings.substring(text, start, end)).counting('substring', start, end)
  }

  /** Fills up to `length` at the start. Default: with spaces. */
  padLeft(length: number, char = ' '): this {
    return this.padded('padLeft', length, char, (text) => strings.padding(text, length, char) + text)
  }

  /** Fills up to `length` at the end. Default: with spaces. */
  padRight(length: number, char = ' '): this {
    return this.padded('padRight', length, char, (text) => text + strings.padding(text, length, char))
  }

  private cutting(size: SizeEffect, format: (text: string) => string): this {
    return this.formatter(size, strings.cutting(format))
  }

  private padded(name: string, length: number, char: string, pad: (text: string) => string): this {
    return this.formatter('grows', pad)
      .counting(name, length)
      .flawed(countCodePoints(char) !== 1 && `${name}() fills with one character.`)
  }
}
