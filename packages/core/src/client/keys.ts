/** Spreads lists and objects over keys such as `rows[0][qty]`, for every source that is made of pairs. */
import type { SourceOptions } from '../model/def.ts'
import { isSpread } from '../nodes/names.ts'
import { separatorInside, separatorOf, withSeparator } from '../nodes/styles.ts'
import { type Datum, type Entry, isPresent, isSingle, type List, type Members } from './datum.ts'
import { embed, isTakenForJson } from './embedded.ts'

/** A key, with a value or with what `Packs` kept together. */
export interface Keyed {
  readonly key: string
  readonly datum: Datum
  readonly options: SourceOptions
}

/** Whether a source writes this list or object as one value. */
export type Packs = (datum: List | Members, options: SourceOptions) => boolean

/** A bracket would end at the name's own `]`. */
function memberKey(parent: string | undefined, name: string): string {
  return parent === undefined ? name : name.includes(']') ? `${parent}.${name}` : `${parent}[${name}]`
}

/** The pairs of an object's members. With no `parent`, they stand at the top. `separator` is that of a field further out. */
export function keyEntries(
  entries: readonly Entry[],
  packs: Packs,
  parent?: string,
  separator?: string | false,
): Keyed[] {
  const taken = new Set<string>()
  return entries.filter(isPresent).flatMap(({ key, name, datum, options }) => {
    const spread = 'entries' in datum && !datum.open && !datum.isOption && isSpread({ shape: datum.kind, options })
    // Only a field that takes its whole source has a key but no name.
    const at = spread || (name === '' && key !== '') ? parent : memberKey(parent, name)
    // A whole query overlaps with the fields beside it.
    const pairs = keyValue(at, datum, options, packs, separator).filter((pair) => !taken.has(pair.key))
    for (const pair of pairs) taken.add(pair.key)
    return pairs
  })
}

/** The pairs of one value. With no `key`, its members or items stand at the top. */
function keyValue(
  key: string | undefined,
  datum: Datum,
  own: SourceOptions,
  packs: Packs,
  outer?: string | false,
): Keyed[] {
  const options = withSeparator(own, outer)
  const separator = separatorInside(own, outer)
  if (!('items' in datum || 'entries' in datum) || (key !== undefined && packs(datum, options)))
    return [{ key: key ?? '', datum, options }]
  if ('entries' in datum) return keyEntries(datum.entries, packs, key, separator)

  const { items } = datum
  if (key === undefined || !items.every((item) => isSingle(item) || item.kind === 'file'))
    return items.flatMap((item, index) => keyValue(memberKey(key, String(index)), item, {}, packs, separator))
  if (items.length === 0) return [emptyList(key, datum, options)]
  const isMistakable = items.length === 1 && !standsAlone(datum, options)
  // Under brackets nothing is split, not even at the field's own separator.
  const itemKey = isMistakable || separatorOf(options) ? `${key}[]` : key
  return items.map((item) => ({ key: itemKey, datum: item, options }))
}

/** A blank, unless that means no value. Then it is JSON or, where that would be an item, a blank item that is dropped. */
function emptyList(key: string, list: List, options: SourceOptions): Keyed {
  const blank: Datum = { kind: 'absent', field: list.field }
  if (!list.unset) return { key, datum: blank, options }
  return isTakenForJson(list, '[]', options)
    ? { key, datum: embed(list), options }
    : { key: `${key}[]`, datum: blank, options }
}

/** Whether the one item of a list, under the plain key, would be read as just that. */
function standsAlone(list: List, options: SourceOptions): boolean {
  const item = list.items[0] as Datum
  // Where no type says "list", one value is not one.
  if (list.item === undefined || list.isOption) return false
  if (item.kind === 'file') return true
  // Alone, a blank value is an empty list.
  const text = 'text' in item ? item.text : undefined
  return !!text && !isTakenForJson(list, text, options)
}
