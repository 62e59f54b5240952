/** Every scalar kind. One that is left out does not compile. */
import type { ScalarType } from '../model/def.ts'
import { alternativesOf, isScalar, type ResolvedDef } from '../model/inspect.ts'
import { basic } from './basic.ts'
import { bigint } from './bigint.ts'
import { boolean } from './boolean.ts'
import { bytes } from './bytes.ts'
import { custom } from './custom.ts'
import { date } from './date/index.ts'
import { decimal } from './decimal.ts'
import { choice } from './enum.ts'
import { file } from './file.ts'
import { int } from './int.ts'
import { isoDate, isoTime } from './iso.ts'
import type { Converter, Medium, ScalarKind, TypeOf } from './kind.ts'
import { onlyNull } from './null.ts'
import { number } from './number.ts'
import { string } from './string.ts'

const SCALAR_KINDS: { readonly [Kind in ScalarType['kind']]: ScalarKind<TypeOf<Kind>> } = {
  string,
  number,
  int,
  bigint,
  decimal,
  boolean,
  null: onlyNull,
  date,
  isoDate,
  isoTime,
  enum: choice,
  bytes,
  file,
  custom,
  basic,
}

export const scalarKind = (kind: ScalarType['kind']): ScalarKind<ScalarType> => SCALAR_KINDS[kind]

/** The readers of a scalar type. */
export function converterFor(type: ScalarType, medium: Medium): Converter {
  return scalarKind(type.kind).converter(type, medium)
}

/** Whether a comma can only be a separator next to values of this field. */
export function isCommaFree(def: ResolvedDef): boolean {
  return alternativesOf(def).every(({ type }) => isScalar(type) && scalarKind(type.kind).isCommaFree(type))
}
