/** The parts of `r.request`, as the writers see them. */
import { isKeyedPart } from '../model/places.ts'
import { type Entry, unwritable } from './datum.ts'
import type { FieldEntry } from './fields.ts'

/** The entry itself or, for `params`, `headers` or `cookies`, one for each key. Those are written one by one. */
export function keysOfPart(entry: FieldEntry): FieldEntry[] {
  const { datum, def, source } = entry
  if (!isKeyedPart(entry)) return [entry]
  if (!('entries' in datum)) throw unwritable(datum, 'expected an object.')
  return datum.entries.map((member) => ({ ...member, def, source, inBody: false }))
}

/** The members of one object that holds both the `body` part and the fields beside it, if there are such. */
export function withBodyPart(entries: readonly FieldEntry[]): Entry[] | undefined {
  const part = entries.find(({ isPart }) => isPart)
  if (!part || entries.length === 1 || !('entries' in part.datum)) return undefined
  return [...part.datum.entries, ...entries.filter((entry) => entry !== part)]
}
