import { breach, Failure } from '../errors/failure.ts'
import { Pending, whenReady } from '../errors/pending.ts'
import type { SentNode } from './node.ts'

const DUPLICATE = breach('field.duplicate')

/**
 * The one value of a node. Repeats are fine if they say the same, and blank ones say nothing. In a
 * form, a ticked checkbox wins over the hidden input that stands in for an unticked one.
 */
export function readSingle(node: SentNode, convert: (value: unknown) => unknown, isBoolean: boolean): unknown {
  const sent = node.value()
  if (!Array.isArray(sent)) return sent === undefined || sent === null || sent instanceof Failure ? sent : convert(sent)
  const repeats = new Set(sent).values()
  let result: unknown
  /** Takes one converted value, and goes on with the repeats that are left. */
  const takeFrom = (first: unknown): unknown => {
    for (let value = first; ; ) {
      if (value instanceof Pending) return whenReady(value, takeFrom)
      if (value instanceof Failure) return value
      if (result === undefined) result = value
      else if (value !== undefined && value !== result) {
        if (!isBoolean || !node.isFormInput) return DUPLICATE
        result = true
      }
      const next = repeats.next()
      if (next.done) return result
      value = next.value instanceof Failure ? next.value : convert(next.value)
    }
  }
  return takeFrom(undefined)
}
