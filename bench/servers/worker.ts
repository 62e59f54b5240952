/** One contender of the `runtimes` group. The bundler fills in `ROLE`. */
import { Hono } from 'hono'
import { honoRoamer } from '../library.js'
import { handle, seen } from './handle.js'
import { bare, peer } from './hono-apps.ts'
import { ROUTES } from './routes.ts'

declare const ROLE: 'roamer' | 'peer' | 'bare'

function roamer(): Hono {
  const app = new Hono()
  for (const { method, path, schema } of ROUTES)
    app.on(method, path, honoRoamer(schema), (c) => c.text(handle(c.get('input'))))
  return app
}

export default { roamer, peer, bare }[ROLE]().get('/seen', (c) => c.json(seen))
