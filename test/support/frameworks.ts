import { createServer } from 'node:http'
import { createServer as createHttp2Server } from 'node:http2'
import { getRequestListener } from '@hono/node-server'
import express5 from 'express'
import express4 from 'express4'
import { Hono as Hono5 } from 'hono'
import { Hono as Hono4 } from 'hono4'
import { listen, type Running } from './http.ts'
import { listenHttp2, type RunningHttp2 } from './http2.ts'

export const expressVersions = [
  ['Express 4', express4],
  ['Express 5', express5],
] as const

export const honoVersions = [
  ['Hono 4', Hono4],
  ['Hono 5', Hono5],
] as const

export const serveExpress = (app): Promise<Running> => listen(createServer(app))

export const serveHono = (app): Promise<Running> => listen(createServer(getRequestListener(app.fetch)))

export async function serveFastify(app): Promise<Running> {
  await app.ready()
  return listen(app.server)
}

export const serveHttp2 = (listener): Promise<RunningHttp2> => listenHttp2(createHttp2Server(listener))

export const serveHonoHttp2 = (app): Promise<RunningHttp2> => serveHttp2(getRequestListener(app.fetch))

/** The app must have been made with `http2: true`. */
export async function serveFastifyHttp2(app): Promise<RunningHttp2> {
  await app.ready()
  return listenHttp2(app.server)
}
