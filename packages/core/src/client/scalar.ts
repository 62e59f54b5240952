/** From a single value to its text. */

import { textToBase64, toBase64 } from '../encoding/base64.ts'
import { Failure } from '../errors/failure.ts'
import type { CustomType, ScalarType } from '../model/def.ts'
import { parseBasic } from '../scalars/basic.ts'
import { dateText } from '../scalars/date/write.ts'
import { FROM_PROGRAM, type TypeOf } from '../scalars/kind.ts'
import { converterFor } from '../scalars/kinds.ts'
import { CustomText, isSame, type Scalar, type Upload, unwritable } from './datum.ts'

type Spelling = Pick<Scalar, 'value' | 'text' | 'quoted'> | File

type Writer<Type> = (type: Type, given: unknown, field: string) => Spelling

/** How each kind is written. One that is left out does not compile. */
const WRITERS: { readonly [Kind in ScalarType['kind']]: Writer<TypeOf<Kind>> } = {
  string: primitive,
  number: primitive,
  int: primitive,
  bigint: primitive,
  decimal: normalised,
  isoDate: normalised,
  isoTime: normalised,
  boolean: primitive,
  null: primitive,
  enum: primitive,
  date(type, given, field) {
    if (!(given instanceof Date)) throw unwritable({ field }, 'expected a Date.')
    const value = converted(type, given, field) as Date
    const text = dateText(type, value)
    if (text === undefined && type.unix) throw unwritable({ field }, 'a timestamp holds only the years 0 to 9999.')
    if (text === undefined)
      throw unwritable({ field }, `the format ${type.format} cannot hold this date exactly in ${type.zone ?? 'UTC'}.`)
    return { value, text, quoted: !type.unix }
  },
  bytes(_type, given, field) {
    if (!(given instanceof Uint8Array)) throw unwritable({ field }, 'expected a Uint8Array.')
    return { value: given, text: toBase64(given), quoted: true }
  },
  // Whatever the server stores it as, a client gives a file.
  file: (_type, given, field) => converted({ kind: 'file' }, given, field) as File,
  basic(_type, given, field) {
    const { username, password } = Object(given)
    const value = { username, password }
    const text = textToBase64(`${username}:${password}`)
    if (!isSame(parseBasic(text), value))
      throw unwritable({ field }, 'expected a username with no colon and a password, both with no control character.')
    return { value, text, quoted: true }
  },
  custom(type, given, field) {
    const text = customText(type, given, field)
    return { value: new CustomText(text), text, quoted: true }
  },
}

/** Checks that the value has the type, and writes it. `open` says that the type was taken from the value. */
export function describeScalar(type: ScalarType, given: unknown, field: string, open = false): Scalar | Upload {
  const spelling = (WRITERS[type.kind] as Writer<ScalarType>)(type, given, field)
  return spelling instanceof File
    ? { kind: 'file', field, value: spelling }
    : { kind: 'scalar', field, open, ...spelling }
}

function converted(type: ScalarType, given: unknown, field: string): unknown {
  const value = converterFor(type, FROM_PROGRAM).fromValue(given)
  if (!(value instanceof Failure)) return value
  const reason = value.message.replace(/^./, (first) => first.toLowerCase())
  throw unwritable({ field }, reason)
}

function primitive(type: ScalarType, given: unknown, field: string): Spelling {
  const value = converted(type, given, field)
  if (value !== undefined && typeof value !== typeof given) throw unwritable({ field }, `expected a ${typeof value}.`)
  if (value !== given) throw unwritable({ field }, 'it would be read without its white space, or in another case.')
  // A bigint goes in quotes, where no JSON parser on the way can round it.
  const quoted = typeof value !== 'number' && typeof value !== 'boolean'
  return { value, text: Object.is(value, -0) ? '-0' : String(value), quoted }
}

/** For a type whose value is text with one notation, which the given text need not have yet. */
function normalised(type: ScalarType, given: unknown, field: string): Spelling {
  if (typeof given !== 'string') throw unwritable({ field }, 'expected a string.')
  const text = converted(type, given, field) as string
  return { value: text, text, quoted: true }
}

function customText({ serialize }: CustomType, value: unknown, field: string): string {
  let text: unknown
  try {
    text = (serialize ?? String)(value as never)
  } catch (cause) {
    throw unwritable({ field }, 'its serialize() threw.', { cause })
  }
  if (typeof text !== 'string') throw unwritable({ field }, 'its serialize() must return a string.')
  if (!serialize && typeof value === 'object' && text === Object.prototype.toString.call(value))
    throw unwritable({ field }, 'the value has no toString() of its own. Give r.custom() a serialize().')
  return text
}
