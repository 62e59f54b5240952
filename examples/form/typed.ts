// A refused form is filled in again from `error.sent()`. Most sites redirect after a valid one, and need no more.
// This page shows the result beside what was typed, so it reads the same inputs a second time, as plain text.
import { r } from 'roamer'

const text = r.string().default('')
const choices = r.array(r.string()).default([])

export const Typed = r
  .schema(
    {
      name: text,
      guests: text,
      arrival: text,
      meals: choices,
      parking: choices,
      pets: choices,
      note: text,
      'contact.email': text,
      'contact.phone': text,
    },
    { accept: ['multipart', 'form'] },
  )
  .after((typed) => {
    const inputs = new Map(Object.entries(typed))
    return { sent: (name: string): string[] => [inputs.get(name) ?? []].flat() }
  })
