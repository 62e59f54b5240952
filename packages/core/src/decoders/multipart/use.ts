/** What the schema wants of a part: an upload, a value in memory, or nothing. */
import { unescapePercent } from '../../encoding/percent.ts'
import { breach, type Failure } from '../../errors/failure.ts'
import type { Wanted, WantedField } from '../../model/wanted.ts'
import { hasName } from '../../nodes/pairs/key.ts'
import { isJson, type PartHeaders } from './part.ts'
import { DISCARDED } from './parts-node.ts'

export const UNEXPECTED_FILE: Failure = breach('multipart.file')

/** `'spare'` is text that no field names. */
export type Use = 'upload' | 'value' | 'spare' | Failure

const namesOf = ({ name, takes, members }: WantedField): readonly string[] => (takes ? members : [name])

/** aiohttp percent-encodes names, as in `files%5B%5D`. They are decoded if only that makes them a field's. */
export function meantName(name: string, fields: readonly WantedField[]): string {
  const isDeclared = (key: string): boolean => fields.flatMap(namesOf).some((start) => hasName(key, start))
  if (!name.includes('%') || isDeclared(name)) return name
  const decoded = unescapePercent(name)
  return decoded !== undefined && isDeclared(decoded) ? decoded : name
}

/** Whether it takes the right charset to tell that a part is some field's. */
export const hasWideNames = (fields: readonly WantedField[]): boolean =>
  fields.flatMap(namesOf).some((name) => /[^ -~]/.test(name))

export function useOf(headers: PartHeaders, { fields, routeOf }: Wanted): Use {
  const { name, fileName, type, failure } = headers
  const isNamed = (start: string): boolean => hasName(name, start)
  // Another library's object may keep text that it does not declare, but has no use for a file.
  const isClosed = ({ shape, members }: WantedField): boolean =>
    shape === 'object' || (members.length > 0 && fileName !== undefined)
  const readers = fields.filter((field) =>
    field.takes === 'whole' ? !isClosed(field) || field.members.some(isNamed) : !field.takes && isNamed(field.name),
  )
  const takesAllFiles = fields.some(({ takes }) => takes === 'files')
  const isTyped = type !== undefined && type.value !== 'text/plain' && type.value !== ''
  const isFile = fileName !== undefined || (isTyped && !isJson(type))
  if (readers.length === 0 && takesAllFiles && isFile) return failure ?? 'upload'
  if (readers.length === 0) return fileName === undefined && !failure ? 'spare' : DISCARDED
  if (failure) return failure
  const hasFileField = (): boolean => routeOf?.(name).isNamed === true
  if (fileName === undefined) {
    if (isTyped && readers.some((field) => field.type === 'file')) return 'upload'
    return isFile && readers.some(({ holdsFile }) => holdsFile) && hasFileField() ? 'upload' : 'value'
  }

  // A file that stands for a whole object, or a list of them, can only be their JSON.
  const isFileFor = (field: WantedField): boolean =>
    field.type === 'file' ||
    field.type === 'unknown' ||
    (field.holdsFile && (field.shape === 'any' || field.name !== name || hasFileField()))
  if (readers.some(isFileFor)) return 'upload'
  if (readers.some((field) => field.shape !== 'scalar' || field.type === 'bytes')) return 'value'
  return takesAllFiles ? 'upload' : UNEXPECTED_FILE
}
