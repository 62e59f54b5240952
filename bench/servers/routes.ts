/** Roamer's side of the HTTP benchmarks: the timed routes and 20 others. */
import { USER_ROUTE, user } from '../work/everyday.ts'
import { OTHERS, roamerOf } from '../work/fields.ts'
import { Order } from '../work/order.ts'
import { SEARCH_ROUTE, Search } from '../work/search.ts'

export const ROUTES = [
  { method: 'get', path: SEARCH_ROUTE, schema: Search },
  { method: 'post', path: USER_ROUTE, schema: user.roamer },
  { method: 'post', path: '/orders/json', schema: Order.json },
  ...OTHERS.flatMap((fields, at) => [
    { method: 'get', path: `/other/${at}`, schema: roamerOf(fields, { from: 'query' }) },
    { method: 'post', path: `/other/${at}`, schema: roamerOf(fields) },
  ]),
]
