import { r } from 'roamer'
import { gives, on } from '../case.ts'

export const stringFormats = [
  ...on(r.schema({ v: r.email().query() }), [
    'an address is a string',
    '?v=ada%40example.com',
    gives({ v: 'ada@example.com' }),
  ]),
]
