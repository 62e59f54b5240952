import { Hono } from 'hono'
import { hc } from 'hono/client'
import { createRoamer, r, roamer } from 'roamer/hono'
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
