import { BIGINT, type Measure, NUMBER } from '../../checks/bounds.ts'
import * as numeric from '../../formatters/numeric.ts'
import type { Written } from '../marks.ts'
import { OrderedField } from './ordered.ts'

/** What numbers and bigints have in common. */
export abstract class NumericField<T extends number | bigint, In> extends OrderedField<T, In, T | number> {
  protected get measure(): Measure<never> {
    return this.def.type.kind === 'bigint' ? BIGINT : NUMBER
  }

  /** Moves a value outside the range to its nearest end. To refuse it, use `min` and `max`. */
  clamp({ min, max }: { readonly min?: T; readonly max?: T }): this {
    const { kind } = this.def.type
    const fits = (end: T | undefined): boolean =>
      end === undefined ||
      (kind === 'bigint' ? typeof end === 'bigint' : (kind === 'int' ? Number.isInteger : Number.isFinite)(end))
    const valid = fits(min) && fits(max) && !((min as T) > (max as T))
    return this.formatter('any', (value) => numeric.clamp<T>(value, min, max)).flawed(
      !valid && "clamp() takes ends of the field's type, with min at most max.",
    )
  }

  /** Drops the sign. */
  abs(): this {
    return this.formatter('any', numeric.abs)
  }
}

/** The field of `r.number()` and `r.int()`. */
export class NumberField extends NumericField<number, number> {
  /** Rounds to the nearest integer, halves away from zero. */
  round(): this {
    return this.formatter('any', numeric.round)
  }

  /** Rounds up. */
  ceil(): this {
    return this.formatter('any', numeric.ceil)
  }

  /** Rounds down. */
  floor(): this {
    return this.formatter('any', numeric.floor)
  }
}

/** The field of `r.bigint()`. */
export class BigIntField extends NumericField<bigint, Written<bigint, string | number>> {}
