/** The names that a field has in XML: `id`, `@id`, `#text`, `items>item`. */
import type { XmlElement } from './parse.ts'

export interface Path {
  /** The elements to go through. */
  readonly parents: readonly string[]
  /** The same as they are written, with the last `>`. Empty for a name that is no path. */
  readonly route: string
  readonly last: string
  /** The last step is no `@id` or `#text`. */
  readonly mayBeChild: boolean
  /** The attribute that the last step reads, unless it is `#text`. */
  readonly attribute: string | undefined
}

/** Only schemas give these names, never requests. */
const paths = new Map<string, Path>()

export function pathOf(name: string): Path {
  let path = paths.get(name)
  if (!path) {
    const parents = name.split('>')
    const last = parents.pop() as string
    const attribute = last === '#text' ? undefined : last.replace(/^@/, '')
    const route = name.slice(0, name.length - last.length)
    path = { parents, route, last, mayBeChild: attribute === last, attribute }
    paths.set(name, path)
  }
  return path
}

/** Whether a field's name is the element's, or a path that starts with it. */
export const leadsTo = (wanted: string, element: string): boolean =>
  wanted.startsWith(element) && (wanted.length === element.length || wanted[element.length] === '>')

/** The attribute or the text that a path's last step names. */
export function ownValue(element: XmlElement, { attribute }: Path): string | string[] | undefined {
  return attribute === undefined ? element.text : element.attributes?.get(attribute)
}

/** The same for several elements, or `undefined` if none has it. */
export function ownValues(elements: readonly XmlElement[], path: Path): string[] | undefined {
  let values: string[] | undefined
  for (const element of elements) {
    const value = ownValue(element, path)
    if (value === undefined) continue
    values ??= []
    if (typeof value === 'string') values.push(value)
    else for (const each of value) values.push(each)
  }
  return values
}

export const NONE: readonly XmlElement[] = []

/** The elements that a path leads to before its last step. */
export function parentsOn(path: Path, start: XmlElement): readonly XmlElement[] {
  return start.children ? path.parents.reduce<readonly XmlElement[]>(childrenNamed, [start]) : NONE
}

/** From this many children on, an element remembers what was found among them. Several paths may lead through it. */
const MANY = 64

export function childrenNamed(parents: readonly XmlElement[], name: string): readonly XmlElement[] {
  const first = parents[0] as XmlElement
  if (parents.length !== 1 || !first.children || first.children.length < MANY) return search(parents, name)
  first.searched ??= new Map()
  const found = first.searched.get(name) ?? search(parents, name)
  first.searched.set(name, found)
  return found
}

function search(parents: readonly XmlElement[], name: string): readonly XmlElement[] {
  // An empty array that is pushed to makes room for 17, where most find one.
  let found: XmlElement[] | undefined
  for (const { children } of parents) {
    if (!children) continue
    for (const child of children) {
      if (child.name !== name) continue
      if (found) found.push(child)
      else found = [child]
    }
  }
  return found ?? NONE
}
