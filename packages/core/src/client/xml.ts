/** Writes XML, in the shapes that the XML decoder tells apart. */
import { type Datum, distinct, type Entry, isSingle, type List, textOf, unwritable } from './datum.ts'

/** Readers ignore the names of the root and of a wrapper's items. */
const ROOT = 'request'
const ITEM = 'item'

const NAME_START =
  'A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f\u2c00-\u2fef' +
  '\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}'
/** XML's name, less the colon, which readers take for a namespace prefix. */
const NAME = new RegExp(`^[${NAME_START}][\u0300-\u036f${NAME_START}0-9.\xb7\u203f\u2040-]*$`, 'u')

interface Element {
  readonly name: string
  readonly attributes: Map<string, string>
  readonly children: Element[]
  text: string
}

/** A document whose root is `whole`, or else holds the entries. */
export function xmlText(entries: readonly Entry[], whole: Datum | undefined): string {
  const root = emptyElement(ROOT)
  if (whole) fill(root, whole)
  else addMembers(root, entries, true)
  return `<?xml version="1.0" encoding="UTF-8"?>${serialize(root)}`
}

const emptyElement = (name: string): Element => ({ name, attributes: new Map(), children: [], text: '' })

function checkedName(name: string, at: Datum): string {
  if (!NAME.test(name)) throw unwritable(at, 'its name is not one that XML allows.')
  return name
}

function checkedText(datum: Datum, medium: string): string {
  const text = textOf(datum, medium)
  if (/[^\t\n\r -\ufffd]/.test(text)) throw unwritable(datum, 'XML cannot carry a control character.')
  return text
}

function addChild(parent: Element, name: string, at: Datum): Element {
  const child = emptyElement(checkedName(name, at))
  parent.children.push(child)
  return child
}

/** Makes the element stand for the value. A list makes it a wrapper. */
function fill(element: Element, datum: Datum): void {
  if (datum.kind === 'null') {
    element.attributes.set('xmlns:xsi', 'http://www.w3.org/2001/XMLSchema-instance').set('xsi:nil', 'true')
  } else if (datum.kind === 'list') {
    for (const item of datum.items) fill(addChild(element, ITEM, item), item)
    // Where an empty wrapper is no list, a blank item is dropped from one.
    if (datum.items.length === 0 && datum.unset) addChild(element, ITEM, datum)
  } else if ('entries' in datum) addMembers(element, datum.entries, datum.kind === 'object')
  else element.text = checkedText(datum, 'XML')
}

/** Only `declared` names may be attributes and paths: a record's keys are the user's text. */
function addMembers(element: Element, entries: readonly Entry[], declared: boolean): void {
  const members = distinct(entries).map(({ name, datum }) => ({ steps: declared ? name.split('>') : [name], datum }))
  // `price>@currency` goes on the element that `price` makes, so that one comes first.
  const names = new Set(members.map(({ steps }) => steps.join('>')))
  const isLate = ({ steps }: { steps: string[] }): boolean => names.has(steps.slice(0, -1).join('>'))
  for (const { steps, datum } of members.toSorted((a, b) => Number(isLate(a)) - Number(isLate(b)))) {
    const last = steps.pop() as string
    const isInline = last === '#text' || (declared && last.startsWith('@'))
    const holder = isInline && datum.kind === 'list' ? steps.pop() : undefined
    const parent = steps.reduce((outer, step) => childrenNamed(outer, step)[0] ?? addChild(outer, step, datum), element)
    if (holder !== undefined) spreadInline(parent, holder, last, datum as List)
    else if (isInline) setInline(parent, last, datum)
    else if (datum.kind !== 'list' || (steps.length === 0 && needsWrapper(datum)))
      fill(addChild(parent, last, datum), datum)
    else for (const item of datum.items) fill(addChild(parent, last, item), item)
  }
}

const childrenNamed = ({ children }: Element, name: string): Element[] => children.filter((each) => each.name === name)

/** Sets an attribute or the element's own text, where a list can only be joined by commas. */
function setInline(element: Element, name: string, datum: Datum): void {
  const medium = name === '#text' ? "an element's own text" : 'an attribute'
  const text = (datum.kind === 'list' ? datum.items : [datum]).map((item) => checkedText(item, medium)).join(',')
  if (name === '#text') element.text = text
  else element.attributes.set(checkedName(name.slice(1), datum), text)
}

/** A list at `item>@id` has one `item` for each value. */
function spreadInline(parent: Element, holder: string, name: string, { items }: List): void {
  const holders = childrenNamed(parent, holder)
  for (const [index, item] of items.entries()) setInline(holders[index] ?? addChild(parent, holder, item), name, item)
}

/**
 * As repeated elements, an empty list would be absent and a lone blank item an empty list.
 * A lone null would be no list, nor would one item to a union.
 */
function needsWrapper({ items, isOption }: List): boolean {
  const [first] = items
  if (!first || items.length > 1) return !first
  return isOption || first.kind === 'null' || (isSingle(first) && textOf(first, 'XML').trim() === '')
}

/** Parsers turn a raw CR into LF, and in an attribute any raw white space into a space. */
const escapeXml = (text: string, special: RegExp): string =>
  text.replace(special, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`)

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

function serialize({ name, attributes, children, text }: Element): string {
  const written = Array.from(attributes, ([key, value]) => ` ${key}="${escapeXml(value, /[&<>"\t\n\r]/g)}"`).join('')
  const content = escapeXml(text, /[&<>\r]/g) + children.map(serialize).join('')
  return content === '' ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`
}
