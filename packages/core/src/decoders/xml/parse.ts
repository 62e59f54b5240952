import { checkLevel } from '../../request/depth.ts'
import type { Limits } from '../../request/limits.ts'
import { XmlScanner } from './scanner.ts'

/** An element, with namespace prefixes dropped from its names. */
export interface XmlElement {
  readonly name: string
  /** Without namespace declarations and `xsi:` attributes. A list holds those that differ only in their prefix. */
  attributes: Map<string, string | string[]> | undefined
  children: XmlElement[] | undefined
  /** Its own text and CDATA, joined. */
  text: string
  nil: boolean
  /** Whether it and all in it are blank, once a field has asked. */
  hasNoText: boolean | undefined
  /** Its children of each name that a path has asked for. Not in a `WeakMap`, whose values outlive a minor collection. */
  searched?: Map<string, readonly XmlElement[]> | undefined
}

export function emptyElement(name: string): XmlElement {
  return { name, attributes: undefined, children: undefined, text: '', nil: false, hasNoText: undefined }
}

const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance'

const SLASH = 47
const GREATER = 62

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

/** The root of a well-formed document. With `mayBeIndented`, white space may precede its declaration. */
export function parseXml(text: string, limits: Limits, { mayBeIndented = false } = {}): XmlElement {
  const scanner = new XmlScanner(text, mayBeIndented)
  const passAsides = (): void => {
    while (scanner.space() || scanner.aside());
  }
  passAsides()
  scanner.doctype()
  passAsides()
  if (!scanner.take('<')) throw scanner.error('noRoot')
  const root = new ElementReader(scanner, limits).read(1)
  passAsides()
  if (scanner.at < scanner.text.length) throw scanner.error('afterRoot')
  return root
}

class ElementReader {
  private readonly scanner: XmlScanner
  private readonly limits: Limits
  /** The prefixes that stand for the namespace of `xsi:nil`. */
  private readonly instancePrefixes = new Set(['xsi:'])
  /** Few documents have these, and the text of the others need not be searched for them. */
  private readonly hasReferences: boolean
  private readonly hasCdataEnd: boolean
  private readonly hasPrefixes: boolean

  constructor(scanner: XmlScanner, limits: Limits) {
    this.scanner = scanner
    this.limits = limits
    this.hasReferences = scanner.text.includes('&')
    this.hasCdataEnd = scanner.text.includes(']]>')
    this.hasPrefixes = scanner.text.includes(':')
  }

  /** Reads the element whose `<` has just been passed. */
  read(depth: number): XmlElement {
    const { scanner } = this
    checkLevel(depth, this.limits)
    const name = scanner.name()
    const element = emptyElement(this.hasPrefixes ? localName(name) : name)
    if (scanner.text.charCodeAt(scanner.at) === GREATER) scanner.at++
    else if (!this.readAttributes(element)) return element

    this.readContent(element, depth)
    if (!scanner.take(name)) throw scanner.error('closingTag')
    if (scanner.text.charCodeAt(scanner.at) !== GREATER) scanner.space()
    if (scanner.text.charCodeAt(scanner.at) !== GREATER) throw scanner.error('closingTag')
    scanner.at++
    return element
  }

  /** Reads up to the name in the closing tag. */
  private readContent(element: XmlElement, depth: number): void {
    const { scanner } = this
    const { text } = scanner
    for (;;) {
      const start = scanner.at
      const tag = text.charCodeAt(start) === 60 ? start : text.indexOf('<', start)
      if (tag === -1) throw scanner.error('openElement', text.length)
      if (tag > start) {
        const piece = text.slice(start, tag)
        if (this.hasCdataEnd && piece.includes(']]>')) throw scanner.error('cdataEnd', start + piece.indexOf(']]>'))
        element.text += this.hasReferences ? scanner.resolve(piece, start) : piece
      }
      const next = text.charCodeAt(tag + 1)
      if (next === SLASH) {
        scanner.at = tag + 2
        return
      }
      scanner.at = tag
      const isMarkup = next === 33 || next === 63
      if (isMarkup && scanner.take('<![CDATA[')) element.text += scanner.until(']]>')
      else if (!isMarkup || !scanner.aside()) {
        scanner.at++
        const child = this.read(depth + 1)
        if (element.children) element.children.push(child)
        else element.children = [child]
      }
    }
  }

  /** Reads to the end of the opening tag, and tells whether content follows. */
  private readAttributes(element: XmlElement): boolean {
    const { scanner } = this
    if (scanner.take('/>')) return false
    const sent = new Map<string, string>()
    for (;;) {
      const spaced = scanner.space()
      const hasContent = scanner.take('>')
      if (hasContent || scanner.take('/>')) {
        for (const [name, value] of sent) this.addAttribute(element, name, value, sent)
        return hasContent
      }
      if (!spaced) throw scanner.error('openTag')
      const start = scanner.at
      const name = scanner.name()
      if (sent.has(name)) throw scanner.error('repeatedAttribute', start)
      const value = scanner.attributeValue()
      sent.set(name, value)
      if (value === SCHEMA_INSTANCE && name.startsWith('xmlns:')) this.instancePrefixes.add(`${localName(name)}:`)
    }
  }

  private addAttribute(element: XmlElement, name: string, value: string, sent: Map<string, string>): void {
    const local = localName(name)
    const prefix = name.slice(0, name.length - local.length)
    if (this.instancePrefixes.has(prefix)) element.nil ||= local === 'nil' && /^\s*(true|1)\s*$/.test(value)
    else if (name !== 'xmlns' && prefix !== 'xmlns:') {
      element.attributes ??= new Map()
      const held = element.attributes.get(local)
      // Beside `lang`, `xml:lang` is the lesser claim to the name. Of `a:id` and `b:id`, neither is.
      if (prefix === '' || held === undefined) element.attributes.set(local, value)
      else if (Array.isArray(held)) held.push(value)
      else if (!sent.has(local) && held !== value) element.attributes.set(local, [held, value])
    }
  }
}
