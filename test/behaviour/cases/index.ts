import { body } from './body.ts'
import { credentials } from './credentials.ts'
import { dateSpellings } from './date-spellings.ts'
import { dates } from './dates.ts'
import { encodings } from './encodings.ts'
import { exactTypes } from './exact-types.ts'
import { extending } from './extending.ts'
import { fallbacks } from './fallbacks.ts'
import { formSenders } from './form-senders.ts'
import { formatters } from './formatters.ts'
import { innerLists } from './inner-lists.ts'
import { leniency } from './leniency.ts'
import { limits } from './limits.ts'
import { multipartBodies } from './multipart.ts'
import { multipartSenders } from './multipart-senders.ts'
import { pairs } from './pairs.ts'
import { patches } from './patches.ts'
import { recursion } from './recursion.ts'
import { request } from './request.ts'
import { safeText } from './safe-text.ts'
import { schema } from './schema.ts'
import { senders } from './senders.ts'
import { sources } from './sources.ts'
import { standard } from './standard.ts'
import { storingByFields } from './storing-by-fields.ts'
import { stringFormats } from './string-formats.ts'
import { styles } from './styles.ts'
import { types } from './types.ts'
import { unions } from './unions.ts'
import { uploads } from './uploads.ts'
import { validators } from './validators.ts'
import { wording } from './wording.ts'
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
  credentials,
  wording,
  senders,
  leniency,
  unions,
  recursion,
  innerLists,
  patches,
  fallbacks,
  safeText,
  uploads,
  storingByFields,
  multipartSenders,
  formSenders,
  dateSpellings,
  stringFormats,
  exactTypes,
  request,
  // Routes are numbered in this order, and not every runtime has all of these, so they stay last.
  validators,
}
