import { body } from './body.ts'
import { dateSpellings } from './date-spellings.ts'
import { dates } from './dates.ts'
import { encodings } from './encodings.ts'
import { extending } from './extending.ts'
import { formSenders } from './form-senders.ts'
import { formatters } from './formatters.ts'
import { limits } from './limits.ts'
import { multipartBodies } from './multipart.ts'
import { multipartSenders } from './multipart-senders.ts'
import { pairs } from './pairs.ts'
import { schema } from './schema.ts'
import { sources } from './sources.ts'
import { standard } from './standard.ts'
import { stringFormats } from './string-formats.ts'
import { styles } from './styles.ts'
import { types } from './types.ts'
import { uploads } from './uploads.ts'
import { xmlBodies } from './xml.ts'

export const suites = {
  types,
  schema,
  sources,
  pairs,
  styles,
  formatters,
  dates,
  body,
  encodings,
  xml: xmlBodies,
  multipart: multipartBodies,
  limits,
  extending,
  standard,
  uploads,
  multipartSenders,
  formSenders,
  dateSpellings,
  stringFormats,
}
