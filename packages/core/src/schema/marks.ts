/**
 * What a field's type remembers beside its value. Each mark is intersected with the field, so that
 * `r.int().query('p').optional()` is a `NumberField & From<'query', 'p'> & Optional`. None exists at run time.
 */
import type { FieldDef } from '../model/def.ts'

/** Any field. `_Fix` does nothing, but the compiler prints it when it is given something else. */
export interface AnyField<_Fix = 'Wrap a validator in r.standard(), and an object of fields in r.object()'> {
  readonly def: FieldDef
  readonly '~output': unknown
  readonly '~input': unknown
}

/** The fields of a schema or an object, by key. */
export type Shape = Readonly<Record<string, AnyField>>

/** Marks a field that may be left out. */
export interface Optional {
  readonly '~optional': true
}

/** Marks a field that has a default. */
export interface Defaulted {
  readonly '~default': true
}

/** Marks a field that admits `null`. */
export interface Nullable {
  readonly '~nullable': true
}

/** Marks a field with a body source. */
export interface InBody {
  readonly '~body': true
}

/** Marks a field's first source. `Name` is `undefined` for the key's own name and `null` for the whole source. */
export interface From<Source, Name> {
  readonly '~source': Source
  readonly '~name': Name
}

/** Marks a field whose first source has `{ style: 'json' }`. */
export interface JsonStyle {
  readonly '~json': true
}

/** Marks a part of `r.request`. It is an alias, so that a project's declarations can write it out. */
export type RequestPart = { readonly '~part': true }

/** Marks the groups that a field belongs to. */
export interface Grouped<Name extends string> {
  readonly '~groups': Record<Name, true>
}

export interface Sourced {
  readonly '~source': unknown
}

/** `F` with one more source. Only the first is remembered: it is where a client writes. */
export type WithSource<F, Source, Name> = F extends Sourced ? F : F & From<Source, Name>

/** As {@link WithSource}, for a source that holds the value as JSON text. */
export type WithJsonSource<F, Source, Name> = F extends Sourced ? F : F & From<Source, Name> & JsonStyle

type Mark = keyof (Optional &
  Defaulted &
  Nullable &
  InBody &
  JsonStyle &
  RequestPart &
  From<never, never> &
  Grouped<never>)

/** The marks of `F`, for carrying over to another field. */
export type MarksOf<F, Except = never> = Pick<F, keyof F & Exclude<Mark, Except>>

/** The input of an object, kept as its shape so that wire names can be worked out on demand. */
export interface Members<S> {
  readonly '~members': S
}

/** The input of a list. */
export interface Items<F> {
  readonly '~items': F
}

/** The input of a record. */
export interface Values<F> {
  readonly '~values': F
}

/** The input of a type that travels as `Wire` in JSON. */
export interface Written<T, Wire> {
  readonly '~value': T
  readonly '~wire': Wire
}
