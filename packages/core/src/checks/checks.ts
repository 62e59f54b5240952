/** Checks: steps that refuse a value, or pass it on as it is. */

import { matchesMediaType, parseHeaderValue } from '../encoding/media-type.ts'
import { Failure, invalid, Unbound } from '../errors/failure.ts'
import { attempt, whenReady } from '../errors/pending.ts'
import { countCodePoints } from '../formatters/string.ts'
import type { Apply } from '../model/def.ts'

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

/** What `min` and `max` look at. Each type has comparisons of its own, which keeps them quick. */
export interface Measure<T> {
  readonly unit?: string
  under(value: T, bound: number): boolean
  over(value: T, bound: number): boolean
}

function measuredBy<T>(size: (value: T) => number, unit: string): Measure<T> {
  return { unit, under: (value, bound) => size(value) < bound, over: (value, bound) => size(value) > bound }
}

export const NUMBER: Measure<number> = { under: (value, bound) => value < bound, over: (value, bound) => value > bound }
/** For bigints and dates. */
export const VALUE: Measure<number> = { under: (value, bound) => bound > value, over: (value, bound) => bound < value }
export const ITEMS: Measure<readonly unknown[]> = measuredBy((list) => list.length, 'item')
export const ENTRIES: Measure<object> = measuredBy((record) => Object.keys(record).length, 'item')
export const BYTES: Measure<Uint8Array | Blob> = measuredBy(
  (data) => ('size' in data ? data.size : data.length),
  'byte',
)
/** A code point is one or two UTF-16 units, so counting is only needed near the bound. */
export const CHARACTERS: Measure<string> = {
  unit: 'character',
  under: (text, bound) => text.length < 2 * bound - 1 && countCodePoints(text) < bound,
  over: (text, bound) => text.length > bound && countCodePoints(text) > bound,
}

export function min<T>({ under, unit }: Measure<T>, bound: Bound): Apply<T> {
  const failure = atLeast(bound, unit)
  return (value) => (under(value, bound as number) ? failure : value)
}

export function max<T>({ over, unit }: Measure<T>, bound: Bound): Apply<T> {
  const failure = atMost(bound, unit)
  return (value) => (over(value, bound as number) ? failure : value)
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
    whenReady(attempt(predicate, value), (verdict) =>
      verdict instanceof Unbound ? verdict : verdict ? value : failure,
    )
}
