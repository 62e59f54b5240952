import { ENTRIES, ITEMS, type Measure } from '../../checks/bounds.ts'
import * as slice from '../../formatters/slice.ts'
import { unique } from '../../formatters/unique.ts'
import { holds } from '../../model/inspect.ts'
import { onFirstUse } from '../../support/first-use.ts'
import type { InBody, WithSource } from '../marks.ts'
import { BoundedField } from './bounded.ts'

type Sortable = string | number | bigint | boolean | Date | null | undefined

/** The field of `r.array()`. */
export class ArrayField<Item, In = unknown> extends BoundedField<Item[], In> {
  protected get measure(): Measure<never> {
    return ITEMS
  }

  /** Keeps the first of equal items. Dates and objects are compared by value. */
  unique(): this {
    return this.formatter('shrinks', unique)
  }

  /** Sorts from low to high: numbers, decimals and dates by value, strings by code unit. */
  sort<Self extends { readonly '~output': Sortable[] }>(this: Self): Self
  sort(): this {
    return this.sorted(1)
  }

  /** Sorts from high to low. */
  sortDesc<Self extends { readonly '~output': Sortable[] }>(this: Self): Self
  sortDesc(): this {
    return this.sorted(-1)
  }

  /** Drops `''`, `0`, `false`, `null` and absent items. */
  compact(): this {
    return this.formatter('shrinks', slice.compact)
  }

  /** Keeps the first `count` items. To refuse more, use `max`. */
  limit(count: number): this {
    return this.formatter('shrinks', (list) => list.slice(0, count)).counting('limit', count)
  }

  /** On a list of files: takes every upload of a multipart body, whatever its name. */
  allFiles(): WithSource<this, 'multipart', 'files'> & InBody {
    return this.source({ source: 'multipart', takes: 'files' })
  }

  private sorted(direction: 1 | -1): this {
    const { type } = this.def
    // An item that is lazy cannot be looked at yet.
    const holdsDecimals = onFirstUse(() => holds(type, 'decimal'))
    return this.formatter('keeps', (list) => slice.sort(list, direction, holdsDecimals()))
  }
}

/** The field of `r.record()`. */
export class RecordField<Value, In = unknown> extends BoundedField<Record<string, Value>, In> {
  protected get measure(): Measure<never> {
    return ENTRIES
  }
}
