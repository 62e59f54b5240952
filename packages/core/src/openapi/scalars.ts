/** The standard spelling of each scalar type. Roamer takes others too, which are left out. */

import { breach } from '../errors/failure.ts'
import type { Choice, DateType, EnumType, ScalarType, StringType } from '../model/def.ts'
import { syntaxOf } from '../scalars/date/syntax.ts'
import { INT_RANGES } from '../scalars/int.ts'
import { protocolsOf } from '../scalars/url.ts'
import { noted } from './keywords.ts'
import { patternOf } from './pattern.ts'
import type { JsonSchema } from './types.ts'
import type { Usage } from './usage.ts'

const DIGITS = '^[+-]?[0-9]+$'
const DECIMAL = String.raw`^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?$`
const ISO_TIME = String.raw`^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]+)?)?$`
const BOOLEAN = '^(true|false|1|0|yes|no|on|off|t|f|y|n)$'
const BASE64 = String.raw`^([\w+/-]{4})*([\w+/-]{2}(==)?|[\w+/-]{3}=?)?$`

/** How far a `Date` reaches on either side of 1970, in milliseconds. */
const DATE_REACH = 8.64e15

export const fileSchema = (): JsonSchema => ({ type: 'string', format: 'binary' })

/** An instant as a timestamp in the field's unit. */
export const stampOf = ({ unix }: DateType, instant: number): number => (unix === 'seconds' ? instant / 1000 : instant)

/** The switch has no default, so a kind that is left out does not compile. */
export function scalarSchema(type: ScalarType, { json, coerce, isResponse, source }: Usage): JsonSchema {
  const typed = (name: string, quoted: string | false): JsonSchema =>
    quoted ? { type: [name, 'string'], pattern: quoted } : { type: name }
  switch (type.kind) {
    case 'number':
      return typed('number', coerce && DECIMAL)
    case 'boolean':
      if (coerce === 'all') return { type: ['boolean', 'string', 'integer'], pattern: BOOLEAN, minimum: 0, maximum: 1 }
      return typed('boolean', coerce && BOOLEAN)
    case 'int': {
      const [minimum, maximum] = INT_RANGES[type.size ?? 'safe']
      return { ...typed('integer', coerce && DIGITS), ...(type.size && { format: type.size }), minimum, maximum }
    }
    case 'bigint':
      // A double cannot hold the other ends of these ranges, so the format has to say them.
      return {
        ...typed('integer', json && DIGITS),
        ...(type.size && { format: type.size }),
        ...(type.size === 'uint64' && { minimum: 0 }),
      }
    case 'decimal':
      return decimalSchema(type.scale, json && !isResponse)
    case 'null':
      return json || source === 'xml' ? { type: 'null' } : { type: 'string', enum: ['null'] }
    case 'isoDate':
      return { type: 'string', format: 'date' }
    case 'isoTime':
      // The format `time` would ask for an offset.
      return { type: 'string', pattern: ISO_TIME }
    case 'basic':
      return isResponse ? credentialsSchema() : { type: 'string', contentEncoding: 'base64', pattern: BASE64 }
    case 'enum':
      return noted(
        enumSchema(spellingsOf(type, coerce)),
        type.ignoreCase && !isResponse ? 'In any letter case.' : undefined,
      )
    case 'date':
      return dateSchema(type)
    case 'bytes':
      return { type: 'string', contentEncoding: 'base64', pattern: BASE64 }
    case 'file':
      return fileSchema()
    case 'string':
      return type.format ? formatSchema(type) : anyText(coerce)
    case 'custom':
      return anyText(coerce)
  }
}

function decimalSchema(scale: number | undefined, takesNumber: boolean): JsonSchema {
  const decimals = scale === undefined ? '[0-9]+' : scale === 0 ? '0+' : `[0-9]{1,${scale}}0*`
  const pattern = String.raw`^-?[0-9]+(\.${decimals})?$`
  const schema: JsonSchema = { type: takesNumber ? ['string', 'number'] : 'string', format: 'decimal', pattern }
  // `multipleOf` cannot say the scale of a number: validators work it out in doubles, and so refuse 19.99.
  return takesNumber && scale !== undefined ? noted(schema, breach('decimal.scale', { scale }).message) : schema
}

const credentialsSchema = (): JsonSchema => ({
  type: 'object',
  properties: { username: { type: 'string' }, password: { type: 'string' } },
  required: ['username', 'password'],
})

const anyText = (coerce: Usage['coerce']): JsonSchema => ({
  type: coerce === 'all' ? ['string', 'number', 'boolean'] : 'string',
})

function formatSchema(type: StringType): JsonSchema {
  if (type.format !== 'url') return { type: 'string', format: type.format }
  const schemes = protocolsOf(type).map((scheme) => scheme.replace(/[.+]/g, '\\$&'))
  return { type: 'string', format: 'uri', pattern: `^(${schemes.join('|')}):` }
}

/** The choices, and the JSON values of another type that `coerce` reads as one of them. */
function spellingsOf({ choices }: EnumType, coerce: Usage['coerce']): readonly Choice[] {
  if (!coerce) return choices
  const texts = choices.map(String)
  if (coerce !== 'all') return [...choices, ...texts]
  const numbers = texts.map(Number).filter((number) => Number.isFinite(number) && texts.includes(String(number)))
  const booleans = [true, false].filter((each) => texts.includes(String(each)))
  const bits = choices.filter((each) => typeof each === 'boolean').map(Number)
  return [...choices, ...texts, ...numbers, ...booleans, ...bits]
}

function enumSchema(choices: readonly Choice[]): JsonSchema {
  const numeric = choices.every((choice) => typeof choice !== 'number' || Number.isInteger(choice))
    ? 'integer'
    : 'number'
  const types = [...new Set(choices.map((choice) => (typeof choice === 'number' ? numeric : typeof choice)))]
  return { type: types.length > 1 ? types : types[0], enum: [...new Set(choices)] }
}

/** The formats of `r.date` that write what RFC 3339 does, without their quotes, and OpenAPI's names for them. */
const STANDARD_DATES = new Map([
  ['yyyy-MM-dd', 'date'],
  ['yyyy-MM-ddTHH:mm:ssXXX', 'date-time'],
  ['yyyy-MM-ddTHH:mm:ss.SSSXXX', 'date-time'],
  ['yyyy-MM-ddTHH:mm:ssZ', 'date-time'],
  ['yyyy-MM-ddTHH:mm:ss.SSSZ', 'date-time'],
])

function dateSchema(type: DateType): JsonSchema {
  const { unix, format } = type
  if (unix) {
    const reach = stampOf(type, DATE_REACH)
    return { type: 'number', minimum: -reach, maximum: reach, description: `A Unix timestamp in ${unix}.` }
  }
  if (!format) return { type: 'string', format: 'date-time' }
  const pattern = patternOf(syntaxOf(format))
  const standard = STANDARD_DATES.get(format.replaceAll("'", ''))
  return {
    type: 'string',
    ...(standard && { format: standard }),
    ...(pattern && { pattern }),
    description: `A date written as \`${format}\`.`,
  }
}
