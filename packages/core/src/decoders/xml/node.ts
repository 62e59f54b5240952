import { breach, Failure, NOT_AN_OBJECT } from '../../errors/failure.ts'
import type { Names, WantedName } from '../../nodes/names.ts'
import { isEmpty, type Read, SentNode, type Structure, type WantedList } from '../../nodes/node.ts'
import type { XmlElement } from './parse.ts'

const HAS_CHILDREN = breach('xml.children')
const REPEATED = breach('xml.repeated')

const isBlank = (element: XmlElement): boolean => !element.children && !element.attributes && element.text.trim() === ''
const textOf = (element: XmlElement): unknown => (element.nil ? null : element.children ? HAS_CHILDREN : element.text)
const firstStep = (name: string): string => name.split('>', 1)[0] as string

/** Sibling elements of one name. `role` says that they are the root, or the end of a path, and so never a wrapper. */
export class XmlNode extends SentNode {
  readonly elements: XmlElement[]
  private readonly role: 'root' | 'path' | undefined

  constructor(elements: XmlElement[], role?: 'root' | 'path') {
    super()
    this.elements = elements
    this.role = role
  }

  override value(): unknown {
    const values = this.elements.map(textOf)
    return values.length > 1 ? values : values[0]
  }

  override items(hint: WantedList): Read<readonly unknown[]> {
    const [first] = this.elements
    const unwrap =
      first && this.elements.length === 1 && this.role !== 'path' && (this.role === 'root' || isWrapper(first, hint))
    if (unwrap && first.text.trim() !== '') return breach('xml.text')
    return (unwrap ? (first.children ?? []) : this.elements).map((element) => nodeOf(element, hint.scalar))
  }

  members(names: Names): Read<readonly unknown[]> {
    const element = this.single()
    if (!element || element instanceof Failure) return element
    const slots: unknown[] = new Array(names.size + 1)
    const { children = [] } = element
    let unknown: string[] | undefined
    for (const child of children) {
      const first = names.find(child.name, 0, child.name.length)
      for (let wanted = first; wanted; wanted = wanted.next) addChild(slots, wanted, child)
      if (first || !names.strict || names.wanted.some(({ name }) => firstStep(name) === child.name)) continue
      unknown ??= []
      unknown.push(child.name)
    }
    for (const first of names.wanted) {
      if (slots[first.slot] !== undefined) continue
      const value = follow(element, first.name)
      for (let wanted: WantedName | undefined = first; wanted; wanted = wanted.next) slots[wanted.slot] = value
    }
    if (element.text.trim() !== '' && !element.children && !element.attributes && !names.find('#text', 0, 5))
      return NOT_AN_OBJECT
    for (const name of (names.strict && element.attributes?.keys()) || []) {
      if (!names.wanted.some((wanted) => wanted.name === name || wanted.name === `@${name}`))
        unknown = [...(unknown ?? []).slice(0, 100), `@${name}`]
    }
    slots[names.size] = unknown
    return slots
  }

  override entries(): Read<Iterable<readonly [string, unknown]>> {
    const element = this.single()
    if (!element || element instanceof Failure) return element
    const hasText = element.text.trim() !== ''
    if (hasText && !element.children && !element.attributes) return NOT_AN_OBJECT
    const entries = new Map<string, unknown>(element.attributes)
    for (const child of element.children ?? []) {
      const held = entries.get(child.name)
      if (held instanceof XmlNode) held.elements.push(child)
      else entries.set(child.name, nodeOf(child, false))
    }
    return hasText ? entries.set('#text', element.text) : entries
  }

  override structure(): Structure {
    const [first] = this.elements
    if (this.elements.length !== 1) return 'list'
    return this.role === 'root' || first?.children || first?.attributes ? 'object' : 'scalar'
  }

  isEmpty(): boolean {
    return this.elements.length > 0 && this.elements.every(hasNoText)
  }

  override identity(): readonly [object, string] {
    return [this.elements[0] ?? this, `${this.role} ${this.elements.length}`]
  }

  private single(): Read<XmlElement> {
    const { elements } = this
    const first = elements[0]
    if (elements.length > 1) return REPEATED
    return first && (this.role === 'root' || !isBlank(first)) ? first : undefined
  }
}

/** Whether the element, its attributes and all below it are blank. */
function hasNoText({ text, attributes, children = [] }: XmlElement): boolean {
  return isEmpty(text) && [...(attributes?.values() ?? [])].every(isEmpty) && children.every(hasNoText)
}

function nodeOf(element: XmlElement, scalar: boolean): unknown {
  return scalar || element.nil ? textOf(element) : new XmlNode([element])
}

function addChild(slots: unknown[], { slot, kind }: WantedName, child: XmlElement): void {
  const scalar = kind === 'scalar'
  const held = slots[slot]
  if (held === undefined) slots[slot] = nodeOf(child, scalar)
  else if (held instanceof XmlNode) held.elements.push(child)
  else if (!scalar)
    slots[slot] = new XmlNode([{ ...child, attributes: undefined, children: undefined, text: '', nil: true }, child])
  else if (Array.isArray(held)) held.push(textOf(child))
  else slots[slot] = [held, textOf(child)]
}

/** Whether a lone element holds the list, rather than being its one item. */
function isWrapper(element: XmlElement, { scalar, members }: WantedList): boolean {
  const { children } = element
  if (!children) return scalar ? element.text.trim() === '' : isBlank(element)
  const name = children[0]?.name
  if (children.some((child) => child.name !== name)) return false
  // Around objects a wrapper is taken only where it cannot be an item: its children are no members.
  return (
    scalar ||
    (members.length > 0 &&
      !members.some((member) => firstStep(member) === name) &&
      children.every((child) => child.children || child.attributes))
  )
}

/** The value of a name that is not a child's: an attribute, `#text`, or a path such as `items>item`. */
function follow(element: XmlElement, name: string): unknown {
  if (name === '#text') return element.text
  if (!name.includes('>')) return element.attributes?.get(name.startsWith('@') ? name.slice(1) : name)
  const steps = name.split('>')
  const last = steps.pop() as string
  const childrenNamed = (parents: XmlElement[], step: string): XmlElement[] =>
    parents.flatMap((parent) => parent.children?.filter((child) => child.name === step) ?? [])
  const parents = steps.reduce(childrenNamed, [element])
  if (parents.length === 0) return undefined
  const found = childrenNamed(parents, last)
  if (found.length > 0) return found.length === 1 && found[0]?.nil ? null : new XmlNode(found, 'path')
  if (parents.every((parent) => parent.nil)) return null
  const attributes = parents.map((parent) => follow(parent, last)).filter((value) => value !== undefined)
  return attributes.length > 0 ? attributes : new XmlNode([], 'path')
}
