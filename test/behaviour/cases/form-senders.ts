import { r } from 'roamer'
import { form, gives, on } from '../case.ts'

export const formSenders = [
  ...on(r.schema({ v: r.string().form() }), ['a form is UTF-8 by default', form('v=%C3%A9'), gives({ v: 'é' })]),
]
