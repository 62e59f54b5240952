// A decoder is a new body format. This one reads tab-separated values, with the column names on the first line.
import express from 'express'
import type { Decoder } from 'roamer'
import { FieldError, r, roamer } from 'roamer/express'

const tsv: Decoder = {
  format: 'tsv',
  mediaTypes: ['text/tab-separated-values'],
  textOnly: true, // every cell is text, so "3" may be a number
  async decode(body) {
    const lines = (await body.text()).split(/\r?\n/).filter((line) => line !== '')
    const [names = [], ...rows] = lines.map((line) => line.split('\t'))
    return rows.map((cells, index) => {
      if (cells.length !== names.length) throw new FieldError(`Expected ${names.length} cells in row ${index + 1}.`)
      return Object.fromEntries(names.map((name, column) => [name, cells[column]]))
    })
  },
}

// The same schema still takes JSON.
const Stock = r.schema({
  rows: r.array(r.object({ sku: r.string().upper(), count: r.int().min(0) })).wholeBody(),
})

export const app = express()

app.put('/stock', roamer(Stock, { decoders: [tsv] }), (req, res) => {
  res.json(req.parsed)
})
