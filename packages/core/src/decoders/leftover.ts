/** Forms that another body parser has decoded, turned back into the pairs that they were. */

import { PairSource } from '../nodes/pairs/pair-source.ts'
import { isObject } from '../nodes/value-node.ts'
import { alreadyRead, type RoamerBody } from '../request/body.ts'
import type { FormEntry } from '../request/view.ts'
import { FORM_TYPE } from './form.ts'
import { MULTIPART_TYPE } from './multipart/index.ts'
import { PartsNode } from './multipart/read.ts'

/**
 * `value` may be flat, with brackets still in its keys, or nested. In a URL-encoded form it is no
 * longer known which commas were escaped. They are taken to have been, as a browser's always are.
 */
export function formFrom(value: unknown, entries: readonly FormEntry[], { mediaType, limits }: RoamerBody): PartsNode {
  const urlEncoded = mediaType === FORM_TYPE
  // The `{}` that Express 4's parsers leave when they stand aside says nothing about a multipart body.
  const isPlaceholder = value instanceof Object && Object.keys(value).length === 0
  if (!urlEncoded && (mediaType !== MULTIPART_TYPE || isPlaceholder)) throw alreadyRead()
  const source = new PairSource('body', limits)
  const root = new PartsNode(source, [])
  const add = (key: string, member: unknown): void => {
    source.checkDepth(key)
    if (Array.isArray(member)) {
      const repeated = member.every((item) => typeof item === 'string')
      for (const [index, item] of member.entries()) add(repeated ? key : `${key}[${index}]`, item)
    } else if (isObject(member) && !(member instanceof File)) {
      for (const [name, inner] of Object.entries(member)) add(`${key}[${name}]`, inner)
    } else {
      source.count(1)
      const encoded = urlEncoded && typeof member === 'string'
      root.pairs.push({ key, at: 0, value: encoded ? member.replace(/[%+,]/g, encodeURIComponent) : member, encoded })
    }
  }
  for (const [key, member] of Object.entries(value ?? {})) add(key, member)
  for (const [key, entry] of entries) {
    const isFile = typeof entry !== 'string'
    if (isFile && entry.name === '' && entry.size === 0) continue
    add(key, entry)
    if (isFile) root.files.push(entry)
  }
  return root
}
