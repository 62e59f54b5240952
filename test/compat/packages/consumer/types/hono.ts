import { Hono } from 'hono'
import { hc } from 'hono/client'
import { createRoamer, type Handler, r, roamer } from 'roamer/hono'
import { typeOf } from './exact.cjs'

export const User = r.schema({ id: r.int().path(), page: r.int().query().default(1), name: r.string() })
export const bind = roamer(User)
export const forwarding = createRoamer({ onError: 'forward' })

export const app = new Hono().post('/users/:id', bind, (c) => {
  typeOf(c.get('input')).is<{ id: number; page: number; name: string }>(true)
  return c.json(c.get('input'))
})

const { $post } = hc<typeof app>('').users[':id']
$post({ param: { id: '7' }, query: {}, json: { name: 'Ada' } })
// @ts-expect-error: the name is a string
$post({ param: { id: '7' }, query: {}, json: { name: 1 } })

const Saved = r.object({ id: r.int() })
export const declaring = createRoamer({ openapi: { responses: { 404: { description: 'No such user.' } } } })
export const save = declaring(User, { openapi: { responses: { 201: Saved } } })
export const saved: Handler<typeof save> = (c) => c.json({ id: c.get('input').id }, 201)
// @ts-expect-error: the id is no text
export const wrong: Handler<typeof save> = (c) => c.json({ id: '' }, 201)
export const checked = new Hono().put('/users/:id', save, saved)
