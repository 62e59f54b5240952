/** Objects whose keys the client chooses. Their values are bound as a list, and then get their keys back. */
import { Failure, failedMembers, NOT_AN_OBJECT } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import type { SourceOptions } from '../model/def.ts'
import { asNode, isEmptyList, isObject } from '../nodes/value-node.ts'
import { writeMember } from '../support/own.ts'
import type { Bind, BindItems } from './bind.ts'

export type Entry = readonly [key: string, raw: unknown]

/** Gives the record, a `Failure` or a `Pending`. An entry whose value is absent is left out. */
export function bindEntries(entries: readonly Entry[], bindItems: BindItems): unknown {
  const keyAt = (index: string | number): string => (entries[index as number] as Entry)[0]
  return whenReady(bindItems(entries.map(([, raw]) => raw)), (values) => {
    if (values instanceof Failure) {
      const branches = values.branches?.map(({ key, failure }) => ({ key: keyAt(key), name: keyAt(key), failure }))
      return branches ? failedMembers(branches) : values
    }
    const record: Record<string, unknown> = {}
    for (const [index, value] of (values as unknown[]).entries())
      if (value !== undefined) writeMember(record, keyAt(index), value)
    return record
  })
}

/** With `isLoose`, `[]` is an empty record, as PHP writes one. */
export function recordFromJson(bindItems: BindItems, isLoose: boolean): Bind {
  return (raw) => {
    if (isObject(raw) && !isAtom(raw)) return bindEntries(Object.entries(raw), bindItems)
    return isLoose && isEmptyList(raw) ? {} : NOT_AN_OBJECT
  }
}

/** What a decoder gives for one value, although it is an object to JavaScript. */
const isAtom = (raw: object): boolean => ArrayBuffer.isView(raw) || raw instanceof Date || raw instanceof Blob

/** With `scalar` values, nothing below a key is nesting. */
export function recordFromText(bindItems: BindItems, scalar: boolean, options: SourceOptions): Bind {
  return (raw) => {
    const found = asNode(raw).entries(scalar, options)
    return found === undefined || found instanceof Failure ? found : bindEntries([...found], bindItems)
  }
}
