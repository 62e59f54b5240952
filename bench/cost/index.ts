import type { Cases } from './case.ts'
import { containers } from './containers.ts'
import { formats } from './formats.ts'
import { scalars } from './scalars.ts'
import { steps } from './steps.ts'
import { uploads } from './uploads.ts'

export const families: Readonly<Record<string, Cases>> = {
  'Scalar types': scalars,
  'Formatters and checks': steps,
  'Containers and validators': containers,
  'JSON, forms and XML': formats,
  'Multipart, charsets and compression': uploads,
}
