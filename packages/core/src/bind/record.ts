/** Objects whose keys the client chooses. Their values are bound as a list, and then get their keys back. */
import { Failure, failedMembers, NOT_AN_OBJECT, Unbound } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import type { SourceOptions } from '../model/def.ts'
import { asNode, isEmptyList, isObject } from '../nodes/value-node.ts'
import { writeMember } from '../support/own.ts'
import type { Bind, BindItems } from './bind.ts'
import { isUnsafe, UNSAFE_TEXT } from './safe-text.ts'

export type Entry = readonly [key: string, raw: unknown]

/** Gives the record, a `Failure` or a `Pending`. */
function bindEntries(entries: readonly Entry[], bindItems: BindItems, safeText: boolean): unknown {
  const unsafe = safeText ? entries.find(([key]) => isUnsafe(key))?.[0] : undefined
  if (unsafe !== undefined) return failedMembers([{ key: unsafe, name: unsafe, failure: UNSAFE_TEXT }], 1)
  return recordOf(entries, bindItems(entries.map((entry) => entry[1])))
}

/** `bound` is what binding the entries' values as a list has given. An entry whose value is absent is left out. */
export function recordOf(entries: readonly Entry[], bound: unknown): unknown {
  if (bound instanceof Unbound)
    return whenReady(bound, (ready) => (ready instanceof Failure ? byKey(entries, ready) : recordOf(entries, ready)))
  const record: Record<string, unknown> = {}
  for (let index = 0; index < entries.length; index++) {
    const value = (bound as unknown[])[index]
    if (value !== undefined) writeMember(record, (entries[index] as Entry)[0], value)
  }
  return record
}

function byKey(entries: readonly Entry[], list: Failure): Failure {
  const branches = list.branches?.map(({ key: index, failure }) => {
    const [key] = entries[index as number] as Entry
    return { key, name: key, failure }
  })
  return branches ? failedMembers(branches) : list
}

/** With `isLoose`, `[]` is an empty record, as PHP writes one. */
export function recordFromJson(bindItems: BindItems, isLoose: boolean, safeText: boolean): Bind {
  return (raw) => {
    if (isObject(raw) && !isAtom(raw)) return bindEntries(Object.entries(raw), bindItems, safeText)
    return isLoose && isEmptyList(raw) ? {} : NOT_AN_OBJECT
  }
}

/** What a decoder gives for one value, although it is an object to JavaScript. */
const isAtom = (raw: object): boolean => ArrayBuffer.isView(raw) || raw instanceof Date || raw instanceof Blob

/** With `scalar` values, nothing below a key is nesting. */
export function recordFromText(bindItems: BindItems, scalar: boolean, options: SourceOptions, safeText: boolean): Bind {
  return (raw) => {
    const found = asNode(raw).entries(scalar, options)
    return found === undefined || found instanceof Failure ? found : bindEntries([...found], bindItems, safeText)
  }
}
