/** The lexical side of XML 1.0: names, references, attributes, and the markup that carries no data. */

import { positionOf } from '../../encoding/position.ts'
import type { XmlCause } from '../../errors/catalogue/xml.ts'
import type { RoamerError } from '../../errors/errors.ts'
import { refusal } from '../../errors/refusal.ts'

const NAME_START = String.raw`:A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}`
const NAME = new RegExp(String.raw`[${NAME_START}][${NAME_START}\-.\d\xb7\u0300-\u036f\u203f\u2040]*`, 'uy')
const SPACE = /[ \t\n]+/y
const DECLARATION =
  /<\?xml\s+version\s*=\s*(["'])1\.\d+\1(?:\s+encoding\s*=\s*(["'])[a-zA-Z][\w.-]*\2)?(?:\s+standalone\s*=\s*(["'])(?:yes|no)\3)?\s*\?>/y
const DOCTYPE_PIECE = /"[^"]*"?|'[^']*'?|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|[^"'<>[\]]+|./sy

/** Matches a character that no XML document can hold, not even as a reference. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const NOT_XML_CHAR: RegExp = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/

const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }))

export class XmlScanner {
  readonly text: string
  at = 0
  /** There is a DOCTYPE that declares entities, or points to a file that may. */
  private mayHaveEntities = false

  constructor(sent: string, mayBeIndented: boolean) {
    this.text = sent.includes('\r') ? sent.replace(/\r\n?/g, '\n') : sent
    const illegal = this.text.search(NOT_XML_CHAR)
    if (illegal !== -1) throw this.error('controlCharacter', illegal)
    if (mayBeIndented) this.space()
    this.skip(DECLARATION)
  }

  error(cause: XmlCause, at: number = this.at): RoamerError {
    return refusal('body', 'xml.syntax', { ...positionOf(this.text, at), cause })
  }

  private unclosed(end: string, at: number): RoamerError {
    return refusal('body', 'xml.unclosed', { ...positionOf(this.text, at), end })
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    const found = pattern.test(this.text)
    if (found) this.at = pattern.lastIndex
    return found
  }

  space(): boolean {
    return this.skip(SPACE)
  }

  /** Passes `literal`, if it comes next. */
  take(literal: string): boolean {
    const found = this.text.startsWith(literal, this.at)
    if (found) this.at += literal.length
    return found
  }

  /** The text up to `end`, which is passed too. */
  until(end: string): string {
    const start = this.at
    const stop = this.text.indexOf(end, start)
    if (stop === -1) throw this.unclosed(end, this.text.length)
    this.at = stop + end.length
    return this.text.slice(start, stop)
  }

  name(): string {
    const { text, at: start } = this
    // Most names are small letters up to the end of their tag.
    let end = start
    while (end < text.length && text.charCodeAt(end) >= 97 && text.charCodeAt(end) <= 122) end++
    if (end > start && text.charCodeAt(end) === 62) this.at = end
    else if (!this.skip(NAME)) throw this.error('noName')
    return text.slice(start, this.at)
  }

  /** The `="value"` after an attribute's name. */
  attributeValue(): string {
    this.space()
    if (!this.take('=')) throw this.error('noEquals')
    this.space()
    const quote = this.take('"') ? '"' : this.take("'") ? "'" : undefined
    if (!quote) throw this.error('noQuotes')
    const start = this.at
    const value = this.until(quote)
    if (value.includes('<')) throw this.error('lessThan', start + value.indexOf('<'))
    return this.resolve(value.replace(/[\t\n]/g, ' '), start)
  }

  /** Text that stood at `start`, with its references replaced. Only XML's own five entities exist. */
  resolve(text: string, start: number): string {
    if (!text.includes('&')) return text
    return text.replace(
      /&(?:#(\d+|x[\da-fA-F]+);|([\w.:\u0080-\uffff-]+);)?/g,
      (_reference, number: string | undefined, entity: string | undefined, offset: number) => {
        const code = Number(`0${number}`)
        const isChar = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
        const char = isChar ? String.fromCodePoint(code) : ENTITIES.get(entity ?? '')
        if (char !== undefined && !NOT_XML_CHAR.test(char)) return char
        if (entity && this.mayHaveEntities) throw refusal('body', 'xml.entity', positionOf(this.text, start + offset))
        throw this.error(number ? 'character' : 'entity', start + offset)
      },
    )
  }

  /** Passes a comment or a processing instruction, if one comes next. */
  aside(): boolean {
    if (this.take('<!--')) {
      this.until('--')
      if (!this.take('>')) throw this.error('dashes')
      return true
    }
    const start = this.at
    if (!this.take('<?')) return false
    if (this.name().toLowerCase() === 'xml') throw this.error('declaration', start)
    if (this.space()) this.until('?>')
    else if (!this.take('?>')) throw this.unclosed('?>', this.at)
    return true
  }

  /** Passes a DOCTYPE, if one comes next. Nothing in it is read, expanded or fetched. */
  doctype(): void {
    if (!this.take('<!DOCTYPE')) return
    const start = this.at
    for (let inSubset = false; inSubset || !this.take('>'); ) {
      const first = this.text[this.at]
      if (first === '[' || first === ']') inSubset = first === '['
      if (!this.skip(DOCTYPE_PIECE)) throw this.error('openDoctype')
    }
    this.mayHaveEntities = /<!ENTITY|SYSTEM|PUBLIC/.test(this.text.slice(start, this.at))
  }
}
