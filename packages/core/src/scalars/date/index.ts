import type { DateType } from '../../model/def.ts'
import type { Converter, ScalarKind } from '../kind.ts'
import { asDouble } from '../number.ts'
import { dateAt, dateParser, fromTimestamp, notADate, zoneOf } from './read.ts'

function converter(type: DateType): Converter {
  const wrong = notADate(type)
  const fromText = dateParser(type)
  return {
    fromText,
    fromJsonString: fromText,
    zoneOf: (value: Date) => zoneOf(type, value),
    fromValue(value) {
      if (value instanceof Date) return dateAt(value.getTime())
      const stamp = asDouble(value)
      return type.unix && typeof stamp === 'number' ? fromTimestamp(type, stamp) : wrong
    },
  }
}

export const date: ScalarKind<DateType> = {
  converter,
  sentAs: ({ unix }) => (unix ? ['number', 'text'] : ['text']),
  isCommaFree: ({ unix }) => unix !== undefined,
  neverJoined: false,
}
