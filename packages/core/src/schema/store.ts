/** `S.store`: the file field of a schema becomes one whose `save` is given other fields. */
import { mistakeIn } from '../errors/errors.ts'
import { mistake } from '../errors/failure.ts'
import type { FieldDef } from '../model/def.ts'
import { type Destination, destinationOf, neededKeys, storeStep } from '../model/file.ts'
import { resolve } from '../model/inspect.ts'
import { Field } from './fields/field.ts'
import { StoredFileField } from './fields/file.ts'
import type { AnyField, MarksOf } from './marks.ts'

/** The keys of the fields whose value is a file or a list of files. */
export type FileKey<S> = {
  [K in keyof S & string]: S[K] extends { readonly '~output': File | readonly (File | null | undefined)[] } ? K : never
}[keyof S & string]

/** The shape in which each file under `Key` has become a `Stored`. */
export type WithStored<S, Key, Stored> = {
  [K in keyof S]: K extends Key
    ? S[K] extends AnyField
      ? Field<
          S[K]['~output'] extends readonly (infer Item)[] ? (Stored | Exclude<Item, File>)[] : Stored,
          S[K]['~input']
        > &
          MarksOf<S[K]>
      : never
    : S[K]
} & {}

/** The top level runs this step itself, once it has the needed fields. Compiling refuses it anywhere else. */
const NOT_AT_TOP = mistake('a file that is stored by other fields belongs at the top of a schema.')

/** The field at `key`, with the step that stores it. Throws `SchemaError`. */
export function storedBy(fields: Readonly<Record<string, FieldDef>>, key: string, destination: Destination): AnyField {
  const def = resolve(fields[key] as FieldDef)
  const file = def.type.kind === 'array' ? resolve(def.type.item) : def
  const steps = [...def.steps, ...file.steps]
  const dependent = Object.keys(fields).find((other) => neededKeys(fields[other] as FieldDef).includes(key))
  if (steps.some(destinationOf)) throw mistakeIn(key, 'it is stored already. Call store() for it once.')
  if (file.type.kind !== 'file' || steps.some(({ role }) => role === 'transform'))
    throw mistakeIn(key, 'store() takes the key of an r.file() or of a list of them, with no transform.')
  if (Object.hasOwn(destination.needs ?? {}, key)) throw mistakeIn(key, 'a file cannot need itself. Leave out its key.')
  if (dependent !== undefined)
    throw mistakeIn(
      key,
      `another save is given it as a file. Store it before "${dependent}", which then gets the stored value.`,
    )
  const stored = { ...def, steps: [...def.steps, storeStep(destination, () => NOT_AT_TOP)] }
  return def === file ? new StoredFileField(stored) : new Field(stored)
}

/** Throws `SchemaError` if a file needs a field that is not among these. */
export function checkNeeds(fields: Readonly<Record<string, FieldDef>>): void {
  for (const [key, def] of Object.entries(fields)) {
    const missing = neededKeys(def).find((needed) => !Object.hasOwn(fields, needed))
    if (missing !== undefined)
      throw mistakeIn(
        key,
        `its save needs "${missing}", which this schema lacks. Keep that field, or leave out the file too.`,
      )
  }
}
