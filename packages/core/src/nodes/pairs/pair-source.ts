import { type Unescape, unescapeForm } from '../../encoding/percent.ts'
import { breach, type Failure } from '../../errors/failure.ts'
import { checkLevel } from '../../request/depth.ts'
import { type Limits, overLimit } from '../../request/limits.ts'
import { type JsonText, startsLikeJson } from '../node.ts'
import { keyDepth } from './key.ts'

const BAD_ESCAPES: Failure = breach('pairs.escapes')

/** What the pairs of one query, form or multipart body have in common, and the count of them so far. */
export class PairSource {
  /** `'body'`, or the parser's source. */
  readonly name: string
  readonly limits: Limits
  /** The parser's or decoder's separator, for fields that give none. */
  readonly separator: string | false | undefined
  /** `false` after another body parser, whose object no longer says which commas were escaped. */
  knowsEscapes = true
  private readonly unescaper: Unescape
  private fields = 0

  constructor(name: string, limits: Limits, separator?: string | false, unescaper: Unescape = unescapeForm) {
    this.name = name
    this.limits = limits
    this.separator = separator
    this.unescaper = unescaper
  }

  decode(text: string): string | Failure {
    return this.unescaper(text) ?? BAD_ESCAPES
  }

  /** One decoded value as what may be JSON, if it starts like it. */
  jsonText(text: unknown): JsonText | undefined {
    if (typeof text !== 'string' || !startsLikeJson(text)) return undefined
    return { text, isDeclared: false, isPart: false, limits: this.limits, source: this.name }
  }

  /** Counts pairs, parts or split items against the limit. */
  count(fields: number): void {
    this.fields += fields
    if (this.fields > this.limits.fields) throw overLimit(this.limits, 'fields', this.name)
  }

  /** Cuts text into items, and counts those that it gains. */
  split(text: string, separator: string): string[] {
    const items: string[] = []
    let start = 0
    for (let end = text.indexOf(separator); end !== -1; end = text.indexOf(separator, start)) {
      this.count(1)
      items.push(text.slice(start, end))
      start = end + separator.length
    }
    items.push(text.slice(start))
    return items
  }

  /** Refuses a key that nests deeper than the limit. */
  checkDepth(key: string): void {
    const { limits } = this
    // A key has no more segments than characters.
    if (key.length > limits.depth) checkLevel(keyDepth(key), limits, this.name)
  }
}
