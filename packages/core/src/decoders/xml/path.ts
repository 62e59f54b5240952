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

/** The children of each name that was asked for, for the elements that have many. Several paths may lead through one. */
const sorted = new WeakMap<readonly XmlElement[], Map<string, XmlElement[]>>()
const MANY = 64

function named(children: readonly XmlElement[], name: string): XmlElement[] {
  if (children.length < MANY) return children.filter((child) => child.name === name)
  const byName = sorted.get(children) ?? new Map<string, XmlElement[]>()
  const found = byName.get(name) ?? children.filter((child) => child.name === name)
  sorted.set(children, byName.set(name, found))
  return found
}

export function childrenNamed(parents: readonly XmlElement[], name: string): XmlElement[] {
  if (parents.length === 1) return named(parents[0]?.children ?? [], name)
  const found: XmlElement[] = []
  for (const { children } of parents) {
    if (children) for (const child of children) if (child.name === name) found.push(child)
  }
  return found
}
