import { BYTES, type Measure, max, min } from '../../checks/bounds.ts'
import { Field } from './field.ts'

/** A field with a size: a value, a length, a count of items or of bytes. */
export abstract class BoundedField<T, In, Bound extends number | bigint | Date = number> extends Field<T, In> {
  protected abstract get measure(): Measure<never>

  /** Refuses less than `bound`, as `too_small`: a value, or a count of code points, items or bytes. */
  min(bound: Bound): this {
    return this.bounded('min', min, bound)
  }

  /** Refuses more than `bound`, as `too_big`: a value, or a count of code points, items or bytes. */
  max(bound: Bound): this {
    return this.bounded('max', max, bound)
  }

  private bounded(name: 'min' | 'max', check: typeof min, given: Bound): this {
    const bound = given instanceof Date ? new Date(given) : given
    const field = this.checking(name, bound, check(this.measure, bound))
    if (this.measure.counts) return field.counting(name, Number(bound))
    return field.flawed(Number.isNaN(Number(bound)) && `${name}() takes a bound of the field's type.`)
  }
}

/** The field of `r.bytes()` and `r.rawBody()`. */
export class BytesField<In = Uint8Array> extends BoundedField<Uint8Array, In> {
  protected get measure(): Measure<never> {
    return BYTES
  }
}
