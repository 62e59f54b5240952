import secureJson from 'secure-json-parse'
import type { z } from 'zod'
import { type Contender, race } from '../harness/race.ts'
import { contender } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { ajvForJson, byAjv, byZod, fromBody, roamed } from '../work/middleware.ts'
import { jsonSchemaOrder, Order, orders, ordersWithUnknownKeys, zodOrder } from '../work/order.ts'
import type { Sent } from '../work/sent.ts'
import { warmOthers } from '../work/warm.ts'
import { jsonSchemaWebhook, Webhook, webhooks, zodWebhook } from '../work/webhook.ts'

function stacks(schema: Parameters<typeof roamed>[0], jsonSchema: object, zod: z.ZodType): Contender<Sent>[] {
  return [
    contender('Roamer', 'roamer', roamed(schema)),
    contender('secure-json-parse + Ajv', 'peer', fromBody('json', secureJson.parse, byAjv(ajvForJson, jsonSchema))),
    contender('JSON.parse + Zod', 'peer', fromBody('json', JSON.parse, byZod(zod))),
  ]
}

export default async function json(options: Options): Promise<Report> {
  await warmOthers(options)
  const forOrder = stacks(Order.json, jsonSchemaOrder, zodOrder('json'))
  // It drops no key, so it gives the same value only where every key is named.
  const bare = contender(
    'Bare JSON.parse',
    'bare',
    fromBody('json', JSON.parse, (value) => value),
  )
  const dense = {
    contenders: [...forOrder, bare],
  }
  const webhook = {
    contenders: stacks(Webhook, jsonSchemaWebhook, zodWebhook),
  }
  return race(
    [
      { name: 'JSON, 10 items', ...dense, ...orders('json', 10, 256) },
      { name: 'JSON, 1,000 items', ...dense, ...orders('json', 1000, 16) },
      {
        name: 'JSON, 10 items and unknown keys',
        contenders: forOrder,
        ...ordersWithUnknownKeys(10, 256),
      },
      { name: 'JSON, 24 KB webhook', ...webhook, ...webhooks(32, false) },
      { name: 'JSON, 24 KB webhook in ASCII', ...webhook, ...webhooks(32, true) },
    ],
    options,
  )
}
