import { asSent } from '../bind/as-sent.ts'
import { FieldError } from '../errors/errors.ts'
import { Failure, INVALID } from '../errors/failure.ts'
import { type Wanted, type WantedField, wantedAsSent } from '../model/wanted.ts'
import type { RoamerRequest } from '../request/request.ts'
import type { RequestView } from '../request/view.ts'
import { writeMember } from '../support/own.ts'
import type { Parser, PreparedParser } from './parser.ts'

/** Makes a parser out of its fast path, so that `parse` follows the same rules. */
export function defineParser(source: string, prepare: (wanted: Wanted) => PreparedParser): Parser {
  const parse = (request: RoamerRequest, name: string): unknown => {
    const values: unknown[] = []
    prepare(wantedAsSent(name))(request, values)
    const value = asSent(values[0])
    if (value instanceof Failure) throw new FieldError(value.message || INVALID.message, { code: value.code })
    return value
  }
  return {
    source,
    parse,
    prepare(wanted) {
      // In `{ ...queryParser(), parse: mine }` the fast path would pass over `mine`.
      return this.parse === parse ? prepare(wanted) : undefined
    },
  }
}

/** The fast path of a source that is asked field by field. */
export function fieldByField(
  fields: readonly WantedField[],
  read: (request: RoamerRequest, field: WantedField) => unknown,
): PreparedParser {
  return (request, values) => {
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] as WantedField
      values[field.slot] = read(request, field)
    }
  }
}

/**
 * The fast path of a source whose values have names. `prepare` serves the fields that name one. A field that takes the
 * whole source, as a part of `r.request` that declares no keys does, gets an object of all the texts that `readAll` gives.
 */
export function withWholeSource(
  prepare: (wanted: Wanted) => PreparedParser,
  readAll: (request: RequestView) => Iterable<readonly [name: string, text: string | undefined]>,
): (wanted: Wanted) => PreparedParser {
  return (wanted) => {
    const wholes = wanted.fields.filter(({ takes }) => takes)
    const read = prepare({ ...wanted, fields: wanted.fields.filter(({ takes }) => !takes) })
    if (wholes.length === 0) return read
    return (request, values) => {
      for (const { slot } of wholes) {
        const all: Record<string, unknown> = {}
        // Of a repeated name, the first counts.
        for (const [name, text] of readAll(request as RequestView))
          if (text !== undefined && !Object.hasOwn(all, name)) writeMember(all, name, text)
        values[slot] = all
      }
      return read(request, values)
    }
  }
}
