import { zValidator } from '@hono/zod-validator'
import { Hono } from 'hono'
import * as z from 'zod'

export default new Hono().post('/', zValidator('json', z.object({ name: z.string() })), (c) =>
  c.json(c.req.valid('json')),
)
