/** A header or a path param is one text, in which a list or an object is a row of pieces. */
import { type Datum, textOf } from './datum.ts'
import { keyEntries } from './keys.ts'

/** The items of a list, or an object's keys and values: in turn or, with `explode`, as `key=value`. */
export function piecesOf(
  datum: Datum,
  explode: boolean | undefined,
  medium: string,
  encode: (text: string) => string,
): string[] {
  if (datum.kind === 'list') return datum.items.map((item) => encode(textOf(item, medium)))
  if (!('entries' in datum)) return [encode(textOf(datum, medium))]
  return keyEntries(datum.entries, () => false).flatMap((pair) => {
    const both = [encode(pair.key), encode(textOf(pair.datum, medium))]
    return explode ? both.join('=') : both
  })
}
