import express from 'express'
import asyncHandler from 'express-async-handler'
import { type Handler, type ParsedRequest, r, roamer } from 'roamer/express'
import { expectTypeOf } from 'vitest'

const Post = r.schema({ title: r.string() })
const Page = r.schema({ page: r.int().query() })
const create = roamer(Post, { openapi: { responses: { 201: r.object({ title: r.string() }) } } })

export const app = express()

const annotated = asyncHandler(async (req: ParsedRequest<typeof Post>, res) => {
  expectTypeOf(req.parsed).toEqualTypeOf<{ title: string }>()
  res.status(201).json(req.parsed)
})
app.post('/annotated', roamer(Post), annotated)
// @ts-expect-error: another schema
app.post('/other', roamer(Page), annotated)

const declared: Handler<typeof Post> = asyncHandler(async (req, res) => {
  expectTypeOf(req.parsed).toEqualTypeOf<{ title: string }>()
  res.status(201).json(req.parsed)
})
app.post('/declared', roamer(Post), declared)

app.post(
  '/checked',
  create,
  asyncHandler((async (req, res) => {
    // @ts-expect-error: the title is no number
    if (req.parsed.title === '') res.status(201).json({ title: 1 })
    else res.status(201).json(req.parsed)
  }) satisfies Handler<typeof create>),
)

app.post(
  '/inline/:id',
  roamer(Post),
  asyncHandler(async (req: ParsedRequest<typeof Post>, res: express.Response) => {
    res.status(201).json({ title: req.parsed.title })
  }),
)
