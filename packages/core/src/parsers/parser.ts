import type { Wanted } from '../model/wanted.ts'
import type { RoamerRequest } from '../request/request.ts'

/**
 * Puts each wanted value at `values[field.slot]`, and leaves an absent one alone. If
 * `wanted.strict` is set, it may return the names that no field reads.
 */
export type PreparedParser = (request: RoamerRequest, values: unknown[]) => readonly string[] | undefined | void

/** A source of values other than the body. Fields reach it with `.from(source)`. */
export interface Parser {
  /** Its name. One that is already taken replaces that parser. */
  readonly source: string
  /**
   * The value of `name`, or `undefined` if it is absent. May be async. Strings follow the text rules;
   * a value that has the field's type is taken as it is. Throw a `FieldError` to answer 400.
   */
  parse(request: RoamerRequest, name: string): unknown
  /** A fast path, called at start-up: makes one synchronous reader for all fields. `undefined` falls back on `parse`. */
  prepare?(wanted: Wanted): PreparedParser | undefined
}
