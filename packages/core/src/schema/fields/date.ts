import { DATE, type Measure } from '../../checks/bounds.ts'
import * as time from '../../formatters/time.ts'
import type { DateType } from '../../model/def.ts'
import { DAY, isZone } from '../../scalars/date/zone.ts'
import type { Written } from '../marks.ts'
import { OrderedField } from './ordered.ts'

/**
 * The field of `r.date()`. Its formatters work in the field's `timezone`, else in the offset that
 * was sent, else in UTC.
 */
export class DateField<Wire = string> extends OrderedField<Date, Written<Date, Wire>, Date> {
  protected get measure(): Measure<never> {
    return DATE
  }

  /** Sets the IANA zone for text with no offset and for the formatters, wherever it stands in the chain. */
  timezone(zone: string): this {
    return this.with<this>({ type: { ...(this.def.type as DateType), zone } }).flawed(
      !isZone(zone) && `"${zone}" is not a time zone. Use an IANA name, such as "Europe/Paris".`,
    )
  }

  /** Rounds down to a multiple of `step` since midnight: a unit, or a duration up to `'24h'` such as `'1h30m'`. */
  truncate(step: 'hour' | 'minute' | 'second' | `${number}${string}`): this {
    const length = time.parseDuration(step)
    return this.formatter('any', (date, zone) => time.truncate(date, zone, length)).flawed(
      (length === 0 || length > DAY) &&
        "truncate() takes 'hour', 'minute', 'second' or a duration up to 24h, such as '1h30m'.",
    )
  }

  /** Moves to the first moment of the day. */
  startOfDay(): this {
    return this.formatter('any', time.startOfDay)
  }

  /** Moves to the last millisecond of the day. */
  endOfDay(): this {
    return this.formatter('any', time.endOfDay)
  }
}
