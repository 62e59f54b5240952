/** Forms that another body parser has decoded, turned back into the pairs that they were. */

import { MULTIPART_TYPE } from '../encoding/media-type.ts'
import { Failure } from '../errors/failure.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import { asText, hasOnlyMembers } from '../request/as-text.ts'
import { alreadyRead, type RoamerBody } from '../request/body.ts'
import type { FormEntry } from '../request/view.ts'
import { FORM_TYPE } from './form.ts'
import { refuseMislabelled } from './mislabelled.ts'
import { asLeft, PartsNode } from './multipart/parts-node.ts'

/**
 * `value` may be flat, with brackets still in its keys, or nested. In a URL-encoded form it is no
 * longer known which commas were escaped. They are taken to have been, as a browser's always are.
 */
export function formFrom(
  value: unknown,
  entries: readonly FormEntry[],
  { mediaType, limits }: RoamerBody,
  meantName = (name: string): string => name,
): PartsNode {
  const urlEncoded = mediaType === FORM_TYPE
  // The `{}` that Express 4's parsers leave when they stand aside says nothing about a multipart body.
  const isPlaceholder = value instanceof Object && Object.keys(value).length === 0 && entries.length === 0
  if (!urlEncoded && (mediaType !== MULTIPART_TYPE || isPlaceholder)) throw alreadyRead()
  const members = Object.entries(value ?? {})
  const first = members[0] ?? entries[0]
  // A parser makes one key of a document, up to its first `=`.
  if (urlEncoded && first) refuseMislabelled(first[1] === '' ? first[0] : `${first[0]}=`)
  const source = new PairSource('body', limits)
  source.knowsEscapes = false
  const root = new PartsNode(source, [])
  const add = (key: string, member: unknown): void => {
    source.checkDepth(key)
    if (Array.isArray(member)) {
      const repeated = member.every((item) => !hasOnlyMembers(item) && !Array.isArray(item))
      for (const [index, item] of member.entries()) add(repeated ? key : `${key}[${index}]`, item)
    } else if (hasOnlyMembers(member) && !(member instanceof Failure)) {
      for (const [name, inner] of Object.entries(member)) add(`${key}[${name}]`, inner)
    } else if (member !== undefined) {
      source.count(1)
      // A sanitiser may have made a number or a date of the text.
      const sent = member instanceof File || member instanceof Failure ? member : asText(member ?? '', 'field', key)
      const encoded = urlEncoded && typeof sent === 'string'
      root.pairs.push({ key, at: 0, value: encoded ? sent.replace(/[%+,]/g, encodeURIComponent) : sent, encoded })
    }
  }
  for (const [key, member] of members) add(meantName(key), member)
  for (const [key, entry] of entries) {
    const isFile = typeof entry !== 'string'
    if (entry instanceof File && entry.name === '' && entry.size === 0) continue
    add(meantName(key), entry)
    if (isFile) root.files.push(entry)
  }
  return root
}

/** The files of a decoded multipart body, by name. */
export function uploadsIn(decoded: unknown): FormEntry[] {
  if (!(decoded instanceof PartsNode)) return []
  return decoded.pairs.flatMap(({ key, value }) => (value instanceof File ? [[key, asLeft(value)] as const] : []))
}
