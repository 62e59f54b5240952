/** Finds the mistakes in a schema's options. */

import { SchemaError } from '../errors/errors.ts'
import type { SchemaOptions } from '../model/def.ts'
import { NAMINGS } from '../model/places.ts'
import { isPlainObject } from '../support/own.ts'

const OPTIONS = ['from', 'naming', 'accept', 'unknownKeys', 'coerce', 'empty', 'requireBody', 'safeText']

const isChoice = (choice: unknown): boolean => choice === undefined || choice === 'ignore' || choice === 'reject'

export function checkOptions(options: SchemaOptions): void {
  const { naming, unknownKeys, accept, empty = 'keep', coerce, requireBody = false, safeText = false } = options
  const stranger = Object.keys(options).find((option) => !OPTIONS.includes(option))
  if (stranger) throw new SchemaError(`"${stranger}" is not a schema option. They are ${OPTIONS.join(', ')}.`)
  if (naming !== undefined && typeof naming !== 'function' && !Object.hasOwn(NAMINGS, naming))
    throw new SchemaError(`naming is a function, or one of ${Object.keys(NAMINGS).join(', ')}.`)
  const isForEach =
    isPlainObject(unknownKeys) &&
    Object.entries(unknownKeys).every(
      ([source, choice]) => (source === 'body' || source === 'query') && isChoice(choice),
    )
  if (!isChoice(unknownKeys) && !isForEach)
    throw new SchemaError("unknownKeys is 'ignore' or 'reject', or one of them for each of { body, query }.")
  if (accept !== undefined && !(Array.isArray(accept) && accept.length > 0))
    throw new SchemaError("accept lists formats, such as ['json', 'form'].")
  if (empty !== 'keep' && empty !== 'unset') throw new SchemaError("empty is 'keep' or 'unset'.")
  if (typeof coerce === 'string' && coerce !== 'all') throw new SchemaError("coerce is true, false or 'all'.")
  if (typeof requireBody !== 'boolean') throw new SchemaError('requireBody is true or false.')
  if (typeof safeText !== 'boolean') throw new SchemaError('safeText is true or false.')
}
