import { r } from 'roamer'
import { gives, on } from '../case.ts'

export const dateSpellings = [
  ...on(r.schema({ v: r.date().query() }), [
    'ISO 8601',
    '?v=2024-03-10T08:30Z',
    gives({ v: new Date('2024-03-10T08:30Z') }),
  ]),
]
