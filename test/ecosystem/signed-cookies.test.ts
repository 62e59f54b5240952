// Cookies that the real packages have signed, read on every adapter.

import fastifyCookie from '@fastify/cookie'
import expressCookies from 'cookie-parser'
import express from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import { setSignedCookie } from 'hono/cookie'
import { Hono as Hono4 } from 'hono4'
import { setSignedCookie as signOnHono4 } from 'hono4/cookie'
import { cookieParser, r } from 'roamer'
import { describe, expect, onTestFinished, test } from 'vitest'
import { adapters } from '../support/adapters.ts'
import { serveExpress, serveFastify, serveHono } from '../support/frameworks.ts'
import { send } from '../support/http.ts'

const SECRET = 'une clé secrète'
const VALUES = ['42', 'a.b c+d/é;"%41', 's:looks signed', '']

const byHono = (App, sign, value) =>
  serveHono(new App().get('/', (c) => sign(c, 'v', value, SECRET).then(() => c.body(null))))

/** Each serves a route that sets the cookie `v` to a value. */
const signers = {
  'cookie-parser': (value) =>
    serveExpress(express().use(expressCookies(SECRET), (_req, res) => res.cookie('v', value, { signed: true }).end())),
  '@fastify/cookie': (value) =>
    serveFastify(
      Fastify()
        .register(fastifyCookie, { secret: SECRET })
        .get('/', (_request, reply) => reply.setCookie('v', value, { signed: true }).send()),
    ),
  'Hono 4': (value) => byHono(Hono4, signOnHono4, value),
  'Hono 5': (value) => byHono(Hono, setSignedCookie, value),
}

async function cookieFrom(sign, value) {
  const { url, close } = await sign(value)
  const { headers } = await send(url, '/').finally(close)
  return headers['set-cookie'][0].split(';')[0]
}

describe.each(adapters)('%s', (_name, serve) => {
  test.each(Object.entries(signers))('reads what %s has signed', async (_signer, sign) => {
    const route = (secret) => ({
      schema: r.schema({ v: r.string().cookie({ signed: true }) }),
      options: { parsers: [cookieParser({ secret })] },
    })
    const { url, close } = await serve({ '/right': route(['newer', SECRET]), '/wrong': route('another') })
    onTestFinished(close)
    for (const value of VALUES) {
      const cookie = await cookieFrom(sign, value)
      const ask = async (path, sent) => (await send(url, path, { headers: { cookie: sent } })).body
      expect(await ask('/right', cookie)).toEqual({ v: value })
      expect((await ask('/wrong', cookie)).errors).toMatchObject([{ code: 'invalid_value' }])
      expect((await ask('/right', cookie.replace('=', '=x'))).errors).toMatchObject([{ code: 'invalid_value' }])
    }
  })
})
