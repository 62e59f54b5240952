/** From a single value to its text. */

import { toBase64 } from '../encoding/base64.ts'
import { Failure } from '../errors/failure.ts'
import type { CustomType, ScalarType } from '../model/def.ts'
import { dateText } from '../scalars/date/write.ts'
import { FROM_PROGRAM } from '../scalars/kind.ts'
import { converterFor } from '../scalars/kinds.ts'
import { type Scalar, type Upload, unwritable } from './datum.ts'

/** Checks that the value has the type, and writes it. `open` says that the type was taken from the value. */
export function describeScalar(type: ScalarType, given: unknown, field: string, open = false): Scalar | Upload {
  const at = { field }
  if (type.kind === 'custom') {
    const text = customText(type, given, field)
    return { kind: 'scalar', field, value: text, text, quoted: true, open }
  }
  if (type.kind === 'date' && !(given instanceof Date)) throw unwritable(at, 'expected a Date.')
  if (type.kind === 'bytes' && !(given instanceof Uint8Array)) throw unwritable(at, 'expected a Uint8Array.')
  const value = converterFor(type, FROM_PROGRAM).fromValue(given)
  if (value instanceof Failure)
    throw unwritable(
      at,
      value.message.replace(/^./, (first) => first.toLowerCase()),
    )
  if (typeof value !== typeof given) throw unwritable(at, `expected a ${typeof value}.`)
  if (value instanceof File) return { kind: 'file', field, value }

  if (type.kind === 'date') {
    const text = dateText(type, value as Date)
    if (text === undefined)
      throw unwritable(at, `the format ${type.format} cannot hold this date exactly in ${type.zone ?? 'UTC'}.`)
    return { kind: 'scalar', field, value, text, quoted: !type.unix, open }
  }
  const text = value instanceof Uint8Array ? toBase64(value) : Object.is(value, -0) ? '-0' : String(value)
  // A bigint goes in quotes, where no JSON parser on the way can round it.
  return { kind: 'scalar', field, value, text, quoted: typeof value !== 'number' && typeof value !== 'boolean', open }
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
