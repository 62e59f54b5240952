/** Writes a query or a URL-encoded form. */
import type { SourceOptions } from '../model/def.ts'
import { isPacked, separatorOf } from '../nodes/styles.ts'
import { type Datum, type Entry, isPresent, isSingle, type List, type Members, percentEncode, textOf } from './datum.ts'
import { isTakenForJson } from './embedded.ts'
import { type Keyed, keyEntries } from './keys.ts'

/** The items, or the keys and values in turn, if they are all single values. */
function piecesOf(datum: List | Members, medium: string): string[] | undefined {
  if (datum.kind === 'list')
    return datum.scalar && datum.items.every(isSingle) ? datum.items.map((item) => textOf(item, medium)) : undefined
  const entries = datum.entries.filter(isPresent)
  return entries.every((entry) => isSingle(entry.datum))
    ? entries.flatMap((entry) => [entry.name, textOf(entry.datum, medium)])
    : undefined
}

/** Whether the options ask for one delimited value, and it would be cut at the same places. Brackets carry the rest. */
function isDelimited(datum: List | Members, options: SourceOptions, medium: string): boolean {
  const separator = separatorOf(options)
  const asked = isPacked(options) || (datum.kind === 'list' && separator !== undefined)
  const pieces = asked && separator !== false && !datum.isOption ? piecesOf(datum, medium) : undefined
  if (!pieces || pieces.join('').length + pieces.length < 2) return false
  if (isTakenForJson(datum, pieces.join(separator || ','), options)) return false
  return (
    !separator ||
    pieces
      .join(separator)
      .split(separator)
      .every((piece, index) => piece === pieces[index])
  )
}

function valueText({ datum, options }: Keyed, medium: string): string {
  if (!('items' in datum || 'entries' in datum)) return percentEncode(textOf(datum, medium), datum)
  const separator = separatorOf(options) || ','
  return (piecesOf(datum, medium) ?? [])
    .map((piece) => percentEncode(piece, datum))
    .join(separator === ',' ? ',' : percentEncode(separator, datum))
}

/** One `key=value`, escaped, with its key as a reader sees it. */
export interface QueryPair {
  readonly key: string
  readonly datum: Datum
  readonly text: string
}

/** `medium` names the query or the form in errors. */
export function queryPairs(entries: readonly Entry[], medium: string): QueryPair[] {
  return keyEntries(entries, (datum, options) => isDelimited(datum, options, medium)).map((pair) => {
    const { key, datum } = pair
    return { key, datum, text: `${percentEncode(key, datum)}=${valueText(pair, medium)}` }
  })
}

export const joinPairs = (pairs: readonly QueryPair[]): string => pairs.map(({ text }) => text).join('&')
