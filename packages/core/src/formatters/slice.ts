/** List formatters. They leave the list they are given as it is. */
import { compareDecimals } from '../scalars/decimal.ts'

/** Numbers, dates and strings in their natural order, with `null` last. */
function compare(a: unknown, b: unknown): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null)
  // `<` would look up how to convert each date, every time.
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime()
  if ((a as number) < (b as number)) return -1
  return (a as number) > (b as number) ? 1 : 0
}

/** Decimals are text, but have the order of their values. */
const compareAsDecimals = (a: unknown, b: unknown): number =>
  typeof a === 'string' && typeof b === 'string' ? compareDecimals(a, b) : compare(a, b)

export function sort(list: readonly unknown[], direction: 1 | -1, holdsDecimals: boolean): unknown[] {
  const order = holdsDecimals ? compareAsDecimals : compare
  return list.toSorted(direction === 1 ? order : (a, b) => order(b, a))
}

export const compact = (list: readonly unknown[]): unknown[] => list.filter(Boolean)
