import { breach, Failure } from '../errors/failure.ts'
import type { SentNode } from './node.ts'

const DUPLICATE = breach('field.duplicate')

/**
 * The one value of a node. Repeats are fine if they say the same, and blank ones say nothing. In a
 * form, a ticked checkbox wins over the hidden input that stands in for an unticked one.
 */
export function readSingle(node: SentNode, convert: (value: unknown) => unknown, isBoolean: boolean): unknown {
  const sent = node.value()
  if (!Array.isArray(sent)) return sent === undefined || sent === null || sent instanceof Failure ? sent : convert(sent)
  let result: unknown
  for (const each of new Set(sent)) {
    const value = each instanceof Failure ? each : convert(each)
    if (value instanceof Failure) return value
    if (value === undefined || value === result) continue
    if (result === undefined) result = value
    else if (isBoolean && node.isFormInput) result = true
    else return DUPLICATE
  }
  return result
}
