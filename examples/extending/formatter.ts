// A formatter changes a value and keeps its type. Formatters and checks run in the order written.
import express from 'express'
import type { Formatter } from 'roamer'
import { r, roamer } from 'roamer/express'

const withoutPunctuation: Formatter<string> = (text) => text.replace(/[\s().-]/g, '')

// One with a setting is a function that returns a formatter.
function nearest(step: number): Formatter<number> {
  return (value) => Math.round(value / step) * step
}

const PHONE = /^\+?\d{7,15}$/

const Callback = r.schema({
  phone: r.string().format(withoutPunctuation).pattern(PHONE),
  minutes: r.int().format(nearest(15)).min(15),
})

export const app = express()

app.post('/callbacks', roamer(Callback), (req, res) => {
  res.json(req.parsed)
})
