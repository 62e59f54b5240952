import { createServer, type Server } from 'node:http'
import cookieParser from 'cookie-parser'
import express, { type Request, type RequestHandler } from 'express'
import { z } from 'zod'
import { USER_ROUTE, user } from '../work/everyday.ts'
import { OTHERS, zodOf } from '../work/fields.ts'
import { byZod } from '../work/middleware.ts'
import { zodOrder } from '../work/order.ts'
import { gather, SEARCH_ROUTE, zodSearch } from '../work/search.ts'
import { handle } from './serve.js'

function validated(schema: z.ZodType, read: (req: Request) => unknown): RequestHandler {
  const check = byZod(schema)
  return (req, res) => {
    const value = check(read(req))
    if (value === undefined) res.sendStatus(400)
    else res.send(handle(value))
  }
}

const readSearch = (req: Request): object =>
  gather(req.params.org, req.query, req.headers['x-request-id'], req.cookies.sid)
const readQuery = (req: Request): unknown => req.query
const readBody = (req: Request): unknown => req.body

export function peer(): Server {
  const app = express().disable('etag')
  app.get(SEARCH_ROUTE, cookieParser(), validated(z.object(zodSearch), readSearch))
  app.post(USER_ROUTE, express.json(), validated(user.zod(), readBody))
  app.post('/orders/json', express.json(), validated(zodOrder('json'), readBody))
  for (const [at, fields] of OTHERS.entries()) {
    app.get(`/other/${at}`, validated(zodOf(fields, 'text'), readQuery))
    app.post(`/other/${at}`, express.json(), validated(zodOf(fields, 'json'), readBody))
  }
  return createServer(app)
}

export function bare(): Server {
  const app = express().disable('etag')
  const answer: RequestHandler = (_req, res) => void res.send(handle(null))
  app.get(SEARCH_ROUTE, answer).post('/orders/json', answer).post(USER_ROUTE, answer)
  for (const at of OTHERS.keys()) app.get(`/other/${at}`, answer).post(`/other/${at}`, answer)
  return createServer(app)
}
