import { breach, Failure, NOT_AN_OBJECT } from '../../errors/failure.ts'
import type { Names, WantedName } from '../../nodes/names.ts'
import { isEmpty, type Read, SentNode, type Structure, type Taken, type WantedList } from '../../nodes/node.ts'
import { emptyElement, type XmlElement } from './parse.ts'
import { childrenNamed, leadsTo, NONE, ownValue, ownValues, type Path, parentsOn, pathOf } from './path.ts'

const HAS_CHILDREN = breach('xml.children')
const REPEATED = breach('xml.repeated')

const isBlank = (element: XmlElement): boolean => !element.children && !element.attributes && element.text.trim() === ''
const textOf = (element: XmlElement): unknown => (element.nil ? null : element.children ? HAS_CHILDREN : element.text)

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
    const { elements } = this
    return elements.length > 1 ? elements.map(textOf) : elements[0] && textOf(elements[0])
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
      if (first || !names.strict || names.wanted.some(({ name }) => leadsTo(name, child.name))) continue
      unknown ??= []
      unknown.push(child.name)
    }
    addOthers(slots, names, element)
    if (element.text.trim() !== '' && !element.children && !element.attributes && !names.find('#text', 0, 5))
      return NOT_AN_OBJECT
    for (const name of (names.strict && element.attributes?.keys()) || []) {
      const marked = `@${name}`
      if (names.find(name, 0, name.length) || names.find(marked, 0, marked.length)) continue
      unknown ??= []
      unknown.push(marked)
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
      // A child wins over an attribute.
      entries.set(child.name, withSibling(held instanceof XmlNode || held === null ? held : undefined, child))
    }
    return hasText ? entries.set('#text', element.text) : entries
  }

  override without({ names }: Taken): XmlNode {
    const isFree = (name: string): boolean => !names.some((taken) => leadsTo(taken, name))
    const stripped = this.elements.map((element) => ({
      ...element,
      searched: undefined,
      children: element.children?.filter(({ name }) => isFree(name)),
      attributes:
        element.attributes && new Map([...element.attributes].filter(([name]) => isFree(name) && isFree(`@${name}`))),
    }))
    return new XmlNode(stripped, this.role)
  }

  override structure(): Structure {
    if (this.elements.length !== 1) return 'list'
    const { children, attributes, text } = this.elements[0] as XmlElement
    return children || attributes || (this.role === 'root' && text.trim() === '') ? 'object' : 'scalar'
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

/** Whether the element, its attributes and all below it are blank. Each level above it may ask. */
function hasNoText(element: XmlElement): boolean {
  const { text, attributes, children } = element
  element.hasNoText ??=
    isEmpty(text) &&
    (!attributes || [...attributes.values()].every(isEmpty)) &&
    (!children || children.every(hasNoText))
  return element.hasNoText
}

function nodeOf(element: XmlElement, scalar: boolean): unknown {
  return scalar || element.nil ? textOf(element) : new XmlNode([element])
}

/** The node of the elements of one name, with one more. A nil element that stood alone was `null`. */
function withSibling(held: XmlNode | null | undefined, element: XmlElement): unknown {
  if (held === undefined) return nodeOf(element, false)
  const node = held ?? new XmlNode([{ ...emptyElement(element.name), nil: true }])
  node.elements.push(element)
  return node
}

function addChild(slots: unknown[], { slot, kind }: WantedName, child: XmlElement): void {
  const held = slots[slot]
  if (kind !== 'scalar') slots[slot] = withSibling(held as XmlNode | null | undefined, child)
  else if (held === undefined) slots[slot] = textOf(child)
  else if (Array.isArray(held)) held.push(textOf(child))
  else slots[slot] = [held, textOf(child)]
}

/** Whether a lone element holds the list, rather than being its one item. */
function isWrapper(element: XmlElement, { scalar, members }: WantedList): boolean {
  const { children } = element
  if (!children) return scalar ? element.text.trim() === '' : isBlank(element)
  const name = (children[0] as XmlElement).name
  if (children.some((child) => child.name !== name)) return false
  // Around objects a wrapper is taken only where it cannot be an item: its children are no members.
  return (
    scalar ||
    (members.length > 0 &&
      !members.some((member) => leadsTo(member, name)) &&
      children.every((child) => child.children || child.attributes))
  )
}

/** Fills the slots of the names that are no child's: attributes, `#text`, and paths such as `items>item`. */
function addOthers(slots: unknown[], names: Names, element: XmlElement): void {
  // Neighbouring fields often lead through the same elements.
  let route = ''
  let parents = NONE
  for (const first of names.wanted) {
    if (slots[first.slot] !== undefined) continue
    const path = pathOf(first.name)
    if (path.route !== '' && path.route !== route) {
      route = path.route
      parents = parentsOn(path, element)
    }
    for (let wanted: WantedName | undefined = first; wanted; wanted = wanted.next) {
      slots[wanted.slot] = path.route === '' ? ownValue(element, path) : valueBelow(parents, path, wanted)
    }
  }
}

const isNil = (element: XmlElement): boolean => element.nil

/** What a path's last step names in the elements that it has led to. */
function valueBelow(parents: readonly XmlElement[], path: Path, { kind }: WantedName): unknown {
  if (parents.length === 0) return undefined
  const found = path.mayBeChild ? childrenNamed(parents, path.last) : NONE
  if (found.length > 0) return found.length === 1 && found[0]?.nil ? null : new XmlNode(found as XmlElement[], 'path')
  if (parents.every(isNil)) return null
  // A wrapper with nothing in it is an empty list.
  return ownValues(parents, path) ?? (kind === 'scalar' ? undefined : new XmlNode([], 'path'))
}
