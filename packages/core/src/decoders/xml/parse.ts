import { SaxesParser } from 'saxes'
import { refusal } from '../../errors/errors.ts'
import { type Limits, overLimit } from '../../request/limits.ts'

/** An element, with namespace prefixes dropped from its names. */
export interface XmlElement {
  readonly name: string
  /** Without namespace declarations and `xsi:` attributes. */
  attributes: Map<string, string> | undefined
  children: XmlElement[] | undefined
  /** Its own text and CDATA, joined. */
  text: string
  nil: boolean
}

const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance'

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

/** The root of a well-formed document. saxes knows only XML's five entities, and never reads a DTD. */
export function parseXml(text: string, limits: Limits): XmlElement {
  const parser = new SaxesParser()
  const document: XmlElement = { name: '', attributes: undefined, children: undefined, text: '', nil: false }
  const parents: XmlElement[] = []
  const instancePrefixes = ['xsi:']
  let current = document
  let hasAttributes = false

  parser.on('attribute', ({ name, value }) => {
    hasAttributes = true
    if (value === SCHEMA_INSTANCE && name.startsWith('xmlns:') && instancePrefixes.length < 8)
      instancePrefixes.push(`${localName(name)}:`)
  })
  parser.on('opentag', ({ name, attributes }) => {
    if (parents.push(current) > limits.depth) throw overLimit(limits, 'depth')
    const element: XmlElement = {
      name: localName(name),
      attributes: undefined,
      children: undefined,
      text: '',
      nil: false,
    }
    if (hasAttributes) addAttributes(element, attributes, instancePrefixes)
    hasAttributes = false
    if (current.children) current.children.push(element)
    else current.children = [element]
    current = element
  })
  parser.on('closetag', () => {
    current = parents.pop() as XmlElement
  })
  const addText = (more: string): void => {
    current.text += more
  }
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('error', ({ message }) => {
    // saxes writes "line:column: cause: name". The name was sent, and so is not repeated.
    const cause = message.split(': ')[1]?.replace(/\.$/, '')
    throw refusal(
      'body',
      'malformed_body',
      `The XML is not well-formed at line ${parser.line}, column ${Math.max(1, parser.column)}: ${cause}.`,
    )
  })
  parser.write(text).close()
  return document.children?.[0] as XmlElement
}

function addAttributes(
  element: XmlElement,
  attributes: Readonly<Record<string, string>>,
  instancePrefixes: readonly string[],
): void {
  for (const [name, value] of Object.entries(attributes)) {
    const local = localName(name)
    if (local !== name && instancePrefixes.some((prefix) => name.startsWith(prefix))) {
      element.nil ||= local === 'nil' && /^\s*(true|1)\s*$/.test(value)
    } else if (name !== 'xmlns' && !name.startsWith('xmlns:')) {
      element.attributes ??= new Map()
      // Beside `lang`, `xml:lang` is the lesser claim to the name.
      if (local === name || !element.attributes.has(local)) element.attributes.set(local, value)
    }
  }
}
