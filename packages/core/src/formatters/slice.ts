/** List formatters. They leave the list they are given as it is. */

/** Numbers, dates and strings in their natural order, with `null` last. */
function compare(a: unknown, b: unknown): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null)
  // `<` would look up how to convert each date, every time.
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime()
  if ((a as number) < (b as number)) return -1
  return (a as number) > (b as number) ? 1 : 0
}

export const sort = (list: readonly unknown[]): unknown[] => list.toSorted(compare)
export const sortDesc = (list: readonly unknown[]): unknown[] => list.toSorted((a, b) => compare(b, a))
export const compact = (list: readonly unknown[]): unknown[] => list.filter(Boolean)
