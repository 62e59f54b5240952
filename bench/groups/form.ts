import qs from 'qs'
import { race } from '../harness/race.ts'
import { contender } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { byZod, fromBody, roamed } from '../work/middleware.ts'
import { Order, orders, zodOrder } from '../work/order.ts'
import { warmOthers } from '../work/warm.ts'

export default async function form(options: Options): Promise<Report> {
  await warmOthers(options)
  const contenders = [
    contender('Roamer', 'roamer', roamed(Order.form)),
    contender('qs + Zod', 'peer', fromBody('form', qs.parse, byZod(zodOrder('form')))),
  ]
  return race([{ name: 'Nested form, 50 fields', contenders, ...orders('form', 11, 128) }], options)
}
