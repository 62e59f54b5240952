/** Checks: steps that refuse a value, or pass it on as it is. */
import { Failure, Halt, invalid } from '../errors/failure.ts'
import { attempt, whenReady } from '../errors/pending.ts'
import { matchesMediaType, parseHeaderValue } from '../request/media-type.ts'
import type { Apply } from '../schema/def.ts'
import { countCodePoints } from './string.ts'

type Bound = number | bigint | Date

function describe(bound: Bound, unit: string | undefined): string {
  if (bound instanceof Date) return bound.toJSON()
  return unit ? `${bound} ${unit}${bound === 1 ? '' : 's'}` : `${bound}`
}

export function atLeast(bound: Bound, unit?: string): Failure {
  return new Failure('too_small', `Expected at least ${describe(bound, unit)}.`)
}

export function atMost(bound: Bound, unit?: string): Failure {
  return new Failure('too_big', `Expected at most ${describe(bound, unit)}.`)
}

/** What `min` and `max` look at. */
export interface Measure<T> {
  readonly unit?: string
  /** The size of a value. It only has to be right about which side of `bound` it is on. */
  readonly of: (value: T, bound: number) => Bound
}

export const VALUE: Measure<Bound> = { of: (value) => value }
export const ITEMS: Measure<readonly unknown[]> = { unit: 'item', of: (list) => list.length }
export const ENTRIES: Measure<object> = { unit: 'item', of: (record) => Object.keys(record).length }
export const BYTES: Measure<Uint8Array | Blob> = {
  unit: 'byte',
  of: (data) => ('size' in data ? data.size : data.length),
}
export const CHARACTERS: Measure<string> = {
  unit: 'character',
  // A code point is one or two UTF-16 units, so counting is only needed near the bound.
  of: (text, bound) => (text.length < bound || text.length > 2 * bound ? text.length : countCodePoints(text)),
}

export function min<T>({ of, unit }: Measure<T>, bound: Bound): Apply<T> {
  const failure = atLeast(bound, unit)
  return (value) => (of(value, bound as number) < bound ? failure : value)
}

export function max<T>({ of, unit }: Measure<T>, bound: Bound): Apply<T> {
  const failure = atMost(bound, unit)
  return (value) => (of(value, bound as number) > bound ? failure : value)
}

export function pattern(regex: RegExp): Apply<string> {
  // With `g` or `y` a RegExp would remember its place from one request to the next.
  const stateless = new RegExp(regex, regex.flags.replace(/[gy]/g, ''))
  const failure = invalid(`Expected text that matches ${regex}.`)
  return (text) => (stateless.test(text) ? text : failure)
}

export function accept(mediaTypes: readonly string[]): Apply<Blob> {
  const failure = invalid(`Expected a file of type ${mediaTypes.join(', ')}.`)
  return (file) => {
    const declared = parseHeaderValue(file.type).value
    return mediaTypes.some((accepted) => matchesMediaType(accepted, declared)) ? file : failure
  }
}

export function satisfies<T>(predicate: (value: T) => unknown, message: string): Apply<T> {
  const failure = invalid(message)
  return (value) =>
    whenReady(attempt(predicate, value), (verdict) => (verdict instanceof Halt ? verdict : verdict ? value : failure))
}
