/** The apps that Roamer is compared with on Hono, for any runtime. */
import { zValidator } from '@hono/zod-validator'
import { type Context, Hono, type ValidationTargets } from 'hono'
import { z } from 'zod'
import { USER_ROUTE, user } from '../work/everyday.ts'
import { OTHERS, zodOf } from '../work/fields.ts'
import { zodOrder } from '../work/order.ts'
import { gather, SEARCH_ROUTE, zodSearch } from '../work/search.ts'
import { handle } from './handle.js'

/** By default the validator parses asynchronously, which would bypass the compiled schema. */
const valid = <Target extends keyof ValidationTargets, T extends z.ZodType>(target: Target, schema: T) =>
  zValidator(target, z.compile(schema, { strict: true }), undefined, {
    validationFunction: (fast, value) => fast.safeParse(value) as never,
  })

export function peer(): Hono {
  const { org, tags, requestId, sid, ...query } = zodSearch
  const app = new Hono()
  app.get(
    SEARCH_ROUTE,
    valid('param', z.object({ org })),
    valid('query', z.object({ ...query, tag: tags })),
    valid('header', z.object({ 'x-request-id': requestId })),
    valid('cookie', z.object({ sid })),
    (c) => {
      const { req } = c
      const id = req.valid('header')['x-request-id']
      return c.text(handle(gather(req.valid('param').org, req.valid('query'), id, req.valid('cookie').sid)))
    },
  )
  app.post(USER_ROUTE, valid('json', user.zod()), (c) => c.text(handle(c.req.valid('json'))))
  app.post('/orders/json', valid('json', zodOrder('json')), (c) => c.text(handle(c.req.valid('json'))))
  for (const [at, fields] of OTHERS.entries()) {
    app.get(`/other/${at}`, valid('query', zodOf(fields, 'text')), (c) => c.text(handle(c.req.valid('query'))))
    app.post(`/other/${at}`, valid('json', zodOf(fields, 'json')), (c) => c.text(handle(c.req.valid('json'))))
  }
  return app
}

export function bare(): Hono {
  const app = new Hono()
  const answer = (c: Context): Response => c.text(handle(null))
  app.get(SEARCH_ROUTE, answer).post('/orders/json', answer).post(USER_ROUTE, answer)
  for (const at of OTHERS.keys()) app.get(`/other/${at}`, answer).post(`/other/${at}`, answer)
  return app
}
