import { r } from 'roamer'
import { multipart, on, part, refuses } from '../case.ts'

export const uploads = [
  ...on(r.schema({ v: r.file() }), ['a file that was not sent', multipart(part('w', 'x')), refuses('v:required')]),
]
