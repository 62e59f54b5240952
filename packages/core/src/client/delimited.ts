/** A header or a path param is one text, in which a list or an object is a row of pieces. */
import type { SourceOptions } from '../model/def.ts'
import { type Datum, isSingle, type List, type Members, textOf } from './datum.ts'
import { isTakenForJson } from './embedded.ts'
import { jsonText } from './json.ts'
import { keyEntries } from './keys.ts'

/**
 * The items of a list, or an object's keys and values: in turn or, with `explode`, as `key=value`.
 * Where that row would be misread, the one piece is the value as JSON.
 */
export function piecesOf(
  datum: Datum,
  options: SourceOptions,
  medium: string,
  encode: (text: string) => string,
): string[] {
  if (!('items' in datum || 'entries' in datum)) return [encode(textOf(datum, medium))]
  if (needsJson(datum, options, medium)) return [encode(jsonText(datum))]
  return rowOf(datum, options, medium, encode)
}

function rowOf(
  datum: List | Members,
  { explode }: SourceOptions,
  medium: string,
  encode = (text: string): string => text,
): string[] {
  if (datum.kind === 'list') return datum.items.map((item) => encode(textOf(item, medium)))
  return keyEntries(datum.entries, () => false).flatMap((pair) => {
    const both = [encode(pair.key), encode(textOf(pair.datum, medium))]
    return explode ? both.join('=') : both
  })
}

function needsJson(datum: List | Members, options: SourceOptions, medium: string): boolean {
  // There every piece follows a semicolon, so the text never starts like JSON.
  if (options.style === 'matrix' && options.explode) return false
  if (datum.kind === 'list' && isTakenForJson(datum, '[]', options)) {
    const { items, isOption, unset } = datum
    // To a union, one item is no list.
    if (isOption ? items.length < 2 || !items.every(isSingle) : unset && items.length === 0) return true
  }
  const row = rowOf(datum, options, medium)
  // The segments of a wildcard are read as one text too.
  return [options.separator || ',', '/'].some((separator) => isTakenForJson(datum, row.join(separator), options))
}
