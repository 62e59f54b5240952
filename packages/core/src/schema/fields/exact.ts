import { type Measure, writtenMeasure } from '../../checks/bounds.ts'
import { FROM_PROGRAM } from '../../scalars/kind.ts'
import { converterFor } from '../../scalars/kinds.ts'
import { OrderedField } from './ordered.ts'

type ExactKind = 'decimal' | 'isoDate' | 'isoTime'

/** The field of `r.decimal()`, `r.isoDate()` and `r.isoTime()`. Its value is text, and its bounds compare what that means. */
export class ExactField<In = string, End extends string | number | bigint = string> extends OrderedField<
  string,
  In,
  End
> {
  protected get measure(): Measure<never> {
    return writtenMeasure(this.def.type.kind as ExactKind)
  }

  /** A bound is read as a value is, so that the two have the same notation. */
  protected override boundFrom(given: End): string | undefined {
    const bound = converterFor({ kind: this.def.type.kind as ExactKind }, FROM_PROGRAM).fromText(String(given))
    return typeof bound === 'string' ? bound : undefined
  }
}
