import { type Bound, BYTES, bounded, type Measure, type Side } from '../../checks/bounds.ts'
import { Field } from './field.ts'

/** A field with a size: a value, a length, a count of items or of bytes. */
export abstract class BoundedField<T, In, End extends Bound = number> extends Field<T, In> {
  protected abstract get measure(): Measure<never>

  /** Refuses less than `bound`, as `too_small`: a value, or a count of code points, items or bytes. */
  min(bound: End, message?: string): this {
    return this.bounded('min', bound, message)
  }

  /** Refuses more than `bound`, as `too_big`: a value, or a count of code points, items or bytes. */
  max(bound: End, message?: string): this {
    return this.bounded('max', bound, message)
  }

  protected bounded(name: Side, given: End, message: string | undefined): this {
    const bound = this.boundFrom(given)
    if (bound === undefined) return this.flawed(`${name}() takes a bound of the field's type.`)
    const field = this.checking(name, bound, bounded(this.measure, name, bound, message))
    return this.measure.counts ? field.counting(name, Number(bound)) : field
  }

  /** The bound to compare with, or `undefined` if `given` is none. */
  protected boundFrom(given: End): Bound | undefined {
    if (!this.measure.counts && Number.isNaN(Number(given))) return undefined
    return given instanceof Date ? new Date(given) : (given ?? Number.NaN)
  }
}

/** The field of `r.bytes()` and `r.rawBody()`. */
export class BytesField<In = Uint8Array> extends BoundedField<Uint8Array, In> {
  protected get measure(): Measure<never> {
    return BYTES
  }
}
