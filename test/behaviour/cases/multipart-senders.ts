import { r } from 'roamer'
import { gives, multipart, on, part } from '../case.ts'

export const multipartSenders = [
  ...on(r.schema({ v: r.string().multipart() }), [
    'a part is UTF-8 by default',
    multipart(part('v', 'é')),
    gives({ v: 'é' }),
  ]),
]
