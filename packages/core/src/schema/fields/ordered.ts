import type { Bound } from '../../checks/bounds.ts'
import { BoundedField } from './bounded.ts'

/** A field whose values have an order: numbers of every kind, dates and times. */
export abstract class OrderedField<T, In, End extends Bound> extends BoundedField<T, In, End> {
  /** Refuses `bound` and anything less, as `too_small`. */
  gt(bound: End, message?: string): this {
    return this.bounded('gt', bound, message)
  }

  /** Refuses `bound` and anything more, as `too_big`. */
  lt(bound: End, message?: string): this {
    return this.bounded('lt', bound, message)
  }
}
