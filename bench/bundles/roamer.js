import { Hono } from 'hono'
import { r, roamer } from '../../dist/hono.js'

export default new Hono().post('/', roamer(r.schema({ name: r.string() })), (c) => c.json(c.get('input')))
