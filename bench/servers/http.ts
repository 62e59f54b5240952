/** One contender of the `http` group on one framework, with the timed routes and 20 others. */
import { USER_ROUTE, user } from '../work/everyday.ts'
import { OTHERS, roamerOf } from '../work/fields.ts'
import { Order } from '../work/order.ts'
import { SEARCH_ROUTE, Search } from '../work/search.ts'
import { roamerOn } from './roamer.js'
import { handle, serve } from './serve.js'

const [framework, role] = process.argv.slice(2) as [keyof typeof roamerOn, string]

if (role === 'roamer' || role === 'floor') {
  const routes = [
    { method: 'get', path: SEARCH_ROUTE, schema: Search },
    { method: 'post', path: USER_ROUTE, schema: user.roamer },
    { method: 'post', path: '/orders/json', schema: Order.json },
    ...OTHERS.flatMap((fields, at) => [
      { method: 'get', path: `/other/${at}`, schema: roamerOf(fields, { from: 'query' }) },
      { method: 'post', path: `/other/${at}`, schema: roamerOf(fields) },
    ]),
  ]
  const queryParserOff = { routerOptions: { querystringParser: () => ({}) } }
  serve(await roamerOn[framework](routes, handle, role === 'floor' ? queryParserOff : undefined))
} else serve(await (await import(`./${framework.toLowerCase()}.ts`))[role]())
