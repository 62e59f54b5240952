import { Hono } from 'hono'
import { hc, type InferRequestType } from 'hono/client'
import { type Infer, type Input, r } from 'roamer'
import { roamer } from 'roamer/hono'
import { expectTypeOf } from 'vitest'

const Booking = r.schema({
  login: r.basic(),
  day: r.isoDate().min('2024-01-01').query(),
  at: r.isoTime().default('09:00'),
  price: r.decimal({ scale: 2 }).gt(0).max('99.99'),
  seat: r.union([r.int(), r.null()]),
})
type Login = { username: string; password: string }

expectTypeOf<Infer<typeof Booking>>().toEqualTypeOf<{
  login: Login
  day: string
  at: string
  price: string
  seat: number | null
}>()
expectTypeOf<Input<typeof Booking>>().toEqualTypeOf<{
  login: Login
  day: string
  at?: string | undefined
  price: string
  seat: number | null
}>()

const app = new Hono().post('/x', roamer(Booking), (c) => c.json(c.get('input')))
const { $post } = hc<typeof app>('').x
expectTypeOf<InferRequestType<typeof $post>>().toEqualTypeOf<{
  header: { authorization: `Basic ${string}` }
  query: { day: string }
  json: { at?: string | undefined; price: string | number; seat: number | null }
}>()

// @ts-expect-error a double has lost its digits
r.decimal().default(19.9)
// @ts-expect-error a day is text
r.isoDate().min(new Date())
