/** `min`, `max`, `gt` and `lt`, and what they measure for each type. */
import { breach, type Failure, worded } from '../errors/failure.ts'
import type { Apply } from '../model/steps.ts'
import { compareDecimals } from '../scalars/decimal.ts'
import { countCodePoints } from '../support/text.ts'

export type Bound = number | bigint | Date | string

export type Side = 'min' | 'max' | 'gt' | 'lt'

/** The types that have bounds, as their rules name them. */
export type Measured =
  'string' | 'number' | 'bigint' | 'date' | 'bytes' | 'file' | 'array' | 'record' | 'decimal' | 'isoDate' | 'isoTime'

/** Each type has comparisons of its own, which keeps them quick. */
export interface Measure<T> {
  readonly of: Measured
  /** A bound is a count of characters, items or bytes, not a value. */
  readonly counts: boolean
  under(value: T, bound: number): boolean
  over(value: T, bound: number): boolean
}

function counted<T>(of: Measured, size: (value: T) => number): Measure<T> {
  return { of, counts: true, under: (value, bound) => size(value) < bound, over: (value, bound) => size(value) > bound }
}

export const NUMBER: Measure<number> = {
  of: 'number',
  counts: false,
  under: (value, bound) => value < bound,
  over: (value, bound) => value > bound,
}
export const BIGINT: Measure<number> = {
  of: 'bigint',
  counts: false,
  under: (value, bound) => bound > value,
  over: (value, bound) => bound < value,
}
export const DATE: Measure<number> = { ...BIGINT, of: 'date' }
export const ITEMS: Measure<readonly unknown[]> = counted('array', (list) => list.length)
export const ENTRIES: Measure<object> = counted('record', (record) => Object.keys(record).length)
export const BYTES: Measure<Uint8Array> = counted('bytes', (bytes) => bytes.length)
export const FILE_SIZE: Measure<Blob> = counted('file', (file) => file.size)
/** A code point is one or two UTF-16 units, so counting is only needed near the bound. */
export const CHARACTERS: Measure<string> = {
  of: 'string',
  counts: true,
  under: (text, bound) => text.length < 2 * bound - 1 && countCodePoints(text) < bound,
  over: (text, bound) => text.length > bound && countCodePoints(text) > bound,
}

/** For the types whose values and bounds are text. */
export function writtenMeasure(of: Measured): Measure<string> {
  return {
    of,
    counts: false,
    under: (text, bound) => compareDecimals(text, String(bound)) < 0,
    over: (text, bound) => compareDecimals(text, String(bound)) > 0,
  }
}

/** The failure for a value that is beyond one of its bounds. */
export function outOfBounds(of: Measured, side: Side, bound: Bound): Failure {
  return breach(`${of}.${side}` as 'number.min', { [side]: bound } as { min: number })
}

export function bounded<T>({ of, under, over }: Measure<T>, side: Side, given: Bound, message?: string): Apply<T> {
  const failure = worded(outOfBounds(of, side, given), message)
  const bound = given as number
  switch (side) {
    case 'min':
      return (value) => (under(value, bound) ? failure : value)
    case 'max':
      return (value) => (over(value, bound) ? failure : value)
    case 'gt':
      return (value) => (over(value, bound) ? value : failure)
    case 'lt':
      return (value) => (under(value, bound) ? value : failure)
  }
}
