// A refused form is filled in again from `error.sent()`. Most sites redirect after a valid one, and need no more.
// This page shows the result beside what was typed, so it reads the same inputs a second time, as plain text.
import { r } from 'roamer'

const NAMES = ['name', 'guests', 'arrival', 'meals', 'parking', 'pets', 'note', 'contact.email', 'contact.phone']

const texts = (name: string) => r.array(r.string()).form(name, { separator: false }).multipart(name).optional()

export const Typed = r
  .schema(Object.fromEntries(NAMES.map((name) => [name, texts(name)])))
  .after((typed) => ({ sent: (name: string): string[] => typed[name] ?? [] }))
