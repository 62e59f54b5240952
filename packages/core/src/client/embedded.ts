/** JSON as one value of a text format: where a field asks for it, and where a reader would take other text for it. */
import type { SourceOptions } from '../model/def.ts'
import { startsLikeJson } from '../nodes/node.ts'
import type { Datum, List, Members, Scalar } from './datum.ts'
import { jsonText } from './json.ts'

/** The value as one text, which is its JSON. */
export function embed(datum: Datum): Scalar {
  const { field } = datum
  return { kind: 'scalar', field, value: undefined, text: jsonText(datum), quoted: false, open: false, embedded: datum }
}

/** The value as the writers are to see it: with `{ style: 'json' }`, as one text. */
export function inStyle(datum: Datum, { style }: SourceOptions): Datum {
  return style === 'json' && datum.kind !== 'absent' ? embed(datum) : datum
}

/** Whether a reader would try `text` as the JSON of this list or object, if it were the only value. */
export function isTakenForJson(datum: List | Members, text: string, options: SourceOptions): boolean {
  if (datum.kind !== 'list') return startsLikeJson(text)
  if (!/^\s*\[/.test(text)) return false
  // A list of strings takes the text as an item unless it is valid JSON, and always if the field states how it is written.
  return !datum.textual || (Object.keys(options).length === 0 && isJson(text))
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
