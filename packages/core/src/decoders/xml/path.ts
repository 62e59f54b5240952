/** The names that a field has in XML: `id`, `@id`, `#text`, `items>item`. */
import type { XmlElement } from './parse.ts'

export interface Path {
  /** The elements to go through. */
  readonly parents: readonly string[]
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
    path = { parents, last, mayBeChild: attribute === last, attribute }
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

/** For an element with many children, those of each name that was asked for. Several paths may lead through it. */
const searched = new WeakMap<XmlElement, Map<string, XmlElement[]>>()
const MANY = 64

export function childrenNamed(parents: readonly XmlElement[], name: string): XmlElement[] {
  const first = parents[0] as XmlElement
  if (parents.length !== 1 || !first.children || first.children.length < MANY) return search(parents, name)
  const byName = searched.get(first) ?? new Map<string, XmlElement[]>()
  const found = byName.get(name) ?? search(parents, name)
  searched.set(first, byName.set(name, found))
  return found
}

function search(parents: readonly XmlElement[], name: string): XmlElement[] {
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
  return found ?? []
}
