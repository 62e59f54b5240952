import secureJson from 'secure-json-parse'
import { race } from '../harness/race.ts'
import { contender } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { ajvForJson, byAjv, byZod, fromBody, roamed } from '../work/middleware.ts'
import { jsonSchemaOrder, Order, orders, zodOrder } from '../work/order.ts'
import { warmOthers } from '../work/warm.ts'

export default async function json(options: Options): Promise<Report> {
  await warmOthers(options)
  const contenders = [
    contender('Roamer', 'roamer', roamed(Order.json)),
    contender(
      'secure-json-parse + Ajv',
      'peer',
      fromBody('json', secureJson.parse, byAjv(ajvForJson, jsonSchemaOrder)),
    ),
    contender('JSON.parse + Zod', 'peer', fromBody('json', JSON.parse, byZod(zodOrder('json')))),
    contender(
      'Bare JSON.parse',
      'bare',
      fromBody('json', JSON.parse, (value) => value),
    ),
  ]
  const targets = [{ ratio: 1 }, { ratio: 1 / 1.15, against: 'Bare JSON.parse', aim: true }]
  return race(
    [
      { name: 'JSON, 10 items', contenders, targets, ...orders('json', 10, 256) },
      { name: 'JSON, 1,000 items', contenders, targets, ...orders('json', 1000, 16) },
    ],
    options,
  )
}
