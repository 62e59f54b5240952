/** Compiles each `S.store` of a schema: what its `save` waits for, and what it then does with the file or files. */
import type { Bind } from '../bind/bind.ts'
import { type ReadyCheck, readyCheck } from '../bind/cross-checks.ts'
import { bindEach } from '../bind/list.ts'
import type { MemberLabel } from '../bind/member.ts'
import { withMessages } from '../bind/messages.ts'
import { objectOf } from '../bind/object.ts'
import { throughSteps } from '../bind/steps.ts'
import { SKIPPED } from '../errors/budget.ts'
import { mistakeIn } from '../errors/errors.ts'
import { REQUIRED } from '../errors/failure.ts'
import type { CrossCheck, FieldDef } from '../model/def.ts'
import { type Destination, destinationOf, neededKeys, schemaStoreIndex } from '../model/file.ts'
import { resolve } from '../model/inspect.ts'
import { originOf, type PlacedField } from '../model/places.ts'
import { couldGive } from '../schema/partial.ts'
import { readMember } from '../support/own.ts'
import type { ReadyStore } from '../uploads/field-values.ts'
import { storedValue } from '../uploads/uploads.ts'
import { labelOf } from './object.ts'

const destinationIn = ({ def }: PlacedField): Destination | undefined => destinationOf(def.steps[schemaStoreIndex(def)])

/** The schema's checks, with those that its stores add, and the stores. */
export function compileStores(
  fields: readonly PlacedField[],
  declared: readonly CrossCheck[],
): { checks: ReadyCheck[]; stores: ReadyStore[] } {
  const labels = fields.map((field) => labelOf(field.key, field.def, originOf(field)))
  const ready = (check: CrossCheck): ReadyCheck => readyCheck(check, labels)
  const checks = declared.map(ready)
  const outside = fields.filter(({ places }) => !places.some(({ inBody }) => inBody)).map(({ key }) => key)

  /** A check over the file itself, or over nothing but what is known by the time that `save` could be called. */
  const checksBefore = ({ key, def }: PlacedField): ReadyCheck[] => {
    const known = [...neededKeys(def), ...outside]
    return checks.filter(({ keys, unstored }) => unstored.includes(key) || keys.every((each) => known.includes(each)))
  }

  const inputsOf = (field: PlacedField, above: readonly string[]): string[] => {
    if (above.includes(field.key))
      throw mistakeIn(field.key, 'its save needs a field that waits for this file to be stored. Leave one of them out.')
    const read = checksBefore(field).flatMap(({ keys, unstored }) => keys.filter((key) => !unstored.includes(key)))
    const awaited = [...neededKeys(field.def), ...read]
    const stored = fields.filter((each) => awaited.includes(each.key) && destinationIn(each))
    const direct = [...neededKeys(field.def), ...checksBefore(field).flatMap(({ keys }) => keys)]
    return [...direct, ...stored.flatMap((each) => inputsOf(each, [...above, field.key]))]
  }

  const stores = fields.flatMap((field): ReadyStore[] => {
    const destination = destinationIn(field)
    if (!destination) return []
    const needs = neededKeys(field.def)
    const needed = needs.map((key) => labels.find((label) => label.key === key) as MemberLabel)
    const changed = changedNeeds(field, fields)
    const isMissing = (value: unknown, at: number): boolean =>
      changed.includes(needs[at] as string) && isShort(field, needs[at] as string, value)
    return [
      {
        key: field.key,
        destination,
        needs,
        checks: checksBefore(field),
        inputs: [...new Set(inputsOf(field, []))].filter((key) => key !== field.key),
        fieldsOf: (values) => (values.some(isMissing) ? SKIPPED : objectOf(needed, values)),
        store: storing(field, destination),
      },
    ]
  })
  return { checks: [...checks, ...presenceChecks(fields).map(ready)], stores }
}

/** The needed fields that `partial()` or `extend()` has replaced since `save` was written. */
function changedNeeds(file: PlacedField, fields: readonly PlacedField[]): string[] {
  const written = Object.entries(destinationIn(file)?.needs ?? {})
  return written.filter(([key, def]) => fields.some((now) => now.key === key && now.def !== def)).map(([key]) => key)
}

/** Whether the value of such a field lacks something that was certain then. */
function isShort(file: PlacedField, key: string, value: unknown): boolean {
  return !couldGive(resolve(destinationIn(file)?.needs?.[key] as FieldDef), value)
}

/** Such a field is still required, and in full, whenever a file that needs it is sent. */
function presenceChecks(fields: readonly PlacedField[]): CrossCheck[] {
  return fields.flatMap(({ key }): CrossCheck[] => {
    const files = fields.filter((file) => changedNeeds(file, fields).includes(key))
    const apply = (values: Record<string, unknown>): unknown =>
      files.some((file) => [values[file.key]].flat().some(isFile) && isShort(file, key, readMember(values, key)))
        ? REQUIRED
        : values
    const keys = [key, ...files.map((file) => file.key)]
    return files.length === 0 ? [] : [{ keys, unstored: keys, apply }]
  })
}

const isFile = (value: unknown): value is File => value instanceof File

function storing({ def }: PlacedField, destination: Destination): ReadyStore['store'] {
  const after = def.steps.slice(schemaStoreIndex(def) + 1)
  const finish: Bind = after.length === 0 ? (value) => value : throughSteps(after, def.nullable === true)
  return (fields) => {
    const one: Bind = (file) => (isFile(file) ? storedValue(file, destination, fields) : file)
    const all: Bind = (value) => finish(Array.isArray(value) ? bindEach(value, one) : one(value))
    return def.messages ? withMessages(all, def.messages) : all
  }
}
