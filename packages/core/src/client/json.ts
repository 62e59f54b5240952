import { type Datum, distinct, type Entry, unwritable } from './datum.ts'

/** Writes JSON. `JSON.stringify` would lose `-0`, and turn a gap in a list into `null`. */
export function jsonText(datum: Datum): string {
  switch (datum.kind) {
    case 'null':
      return 'null'
    case 'scalar':
      return datum.quoted ? JSON.stringify(datum.text) : datum.text
    case 'list':
      return `[${datum.items.map(jsonText).join(',')}]`
    case 'object':
    case 'record':
      return jsonObject(datum.entries)
    case 'file':
      throw unwritable(datum, 'JSON cannot carry a file.')
    case 'absent':
      throw unwritable(datum, 'JSON cannot carry an absent item of a list.')
  }
}

export function jsonObject(entries: readonly Entry[]): string {
  const members = distinct(entries).map(({ name, datum }) => `${JSON.stringify(name)}:${jsonText(datum)}`)
  return `{${members.join(',')}}`
}
