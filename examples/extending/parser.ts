// A parser is a new source of values. This one reads a header such as `Prefer: respond-async, wait=10`.
import express from 'express'
import type { Parser } from 'roamer'
import { r, roamer } from 'roamer/express'

const prefer: Parser = {
  source: 'prefer',
  parse(request, name) {
    for (const preference of request.header('Prefer')?.split(',') ?? []) {
      const [key, value = 'true'] = preference.split('=').map((part) => part.trim())
      // Text is enough: Roamer converts it to the field's type.
      if (key?.toLowerCase() === name) return value
    }
    return undefined
  },
}

const Report = r.schema({
  background: r.boolean().from('prefer', 'respond-async').default(false),
  wait: r.int().from('prefer').query().min(0).max(60).default(0),
})

export const app = express()

app.get('/report', roamer(Report, { parsers: [prefer] }), (req, res) => {
  res.json(req.parsed)
})
