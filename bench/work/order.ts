/** An order with a list of items: 6 values, and 4 for each item. */
import { z } from 'zod'
import type { Work } from '../harness/race.ts'
import { r } from '../library.js'
import { hex, int, many, pick, word, words } from './random.ts'
import { type Format, postAs, type Sent } from './sent.ts'

const CURRENCIES = ['EUR', 'USD', 'GBP'] as const
const SKU = /^[A-Z]{3}-\d+$/

const items = r
  .array(
    r.object({
      sku: r.string().pattern(SKU),
      title: r.string().min(1),
      quantity: r.int().min(1).max(999),
      price: r.number().min(0),
    }),
  )
  .min(1)

const shape = {
  id: r.string().min(1),
  currency: r.enum(CURRENCIES),
  gift: r.boolean().default(false),
  note: r.string().max(200).optional(),
  customer: r.object({ name: r.string().min(1), email: r.string().min(3) }),
  items,
}

export const Order = {
  json: r.schema(shape),
  form: r.schema(shape, { accept: ['form'] }),
  xml: r.schema({ ...shape, items: items.xml('items>item') }, { accept: ['xml'] }),
}

export function zodOrder(format: Format): z.ZodType {
  const number = format === 'json' ? z.number() : z.coerce.number()
  const item = z.object({
    sku: z.string().regex(SKU),
    title: z.string().min(1),
    quantity: number.int().min(1).max(999),
    price: number.min(0),
  })
  return z.object({
    id: z.string().min(1),
    currency: z.enum(CURRENCIES),
    gift: format === 'json' ? z.boolean().default(false) : z.stringbool().default(false),
    note: z.string().max(200).optional(),
    customer: z.object({ name: z.string().min(1), email: z.string().min(3) }),
    items: z.array(item).min(1),
  })
}

/** An object in JSON Schema that drops unknown keys. All its members are required, but for those named. */
export function closed(properties: object, ...optional: string[]): object {
  const required = Object.keys(properties).filter((key) => !optional.includes(key))
  return { type: 'object', properties, required, additionalProperties: false }
}

export const jsonSchemaOrder = closed(
  {
    id: { type: 'string', minLength: 1 },
    currency: { type: 'string', enum: CURRENCIES },
    gift: { type: 'boolean', default: false },
    note: { type: 'string', maxLength: 200 },
    customer: closed({ name: { type: 'string', minLength: 1 }, email: { type: 'string', minLength: 3 } }),
    items: {
      type: 'array',
      minItems: 1,
      items: closed({
        sku: { type: 'string', pattern: SKU.source },
        title: { type: 'string', minLength: 1 },
        quantity: { type: 'integer', minimum: 1, maximum: 999 },
        price: { type: 'number', minimum: 0 },
      }),
    },
  },
  'gift',
  'note',
)

const item = (): object => ({
  sku: `${word().slice(0, 3).toUpperCase()}-${int(1000, 99_999)}`,
  title: words(int(2, 3)),
  quantity: int(1, 12),
  price: int(50, 50_000) / 100,
})

const order = (itemCount: number, at = 0): Record<string, unknown> => ({
  id: hex(24),
  currency: pick(CURRENCIES),
  gift: int(0, 1) === 1,
  note: at % 4 === 3 ? `${words(3)} & café` : words(5),
  customer: { name: words(2), email: `${word()}${int(1, 999)}@example.com` },
  items: many(itemCount, item),
})

/** One order in four has text beyond ASCII. */
export function orders(
  format: Format,
  itemCount: number,
  count: number,
): Required<Pick<Work<Sent>, 'cases' | 'probes' | 'bad'>> {
  const sent = (value: object): Sent => postAs(format, `/orders/${format}`, value)
  const { gift, note, ...sparse } = order(1)
  const badItems = [
    { sku: 'x' },
    { title: '' },
    { quantity: 1.5 },
    { quantity: 1000 },
    { price: -1 },
    { price: 'free' },
  ]
  return {
    cases: many(count, (at) => order(itemCount, at)).map((value) => ({ input: sent(value), expected: value })),
    probes: [{ input: sent({ ...sparse, unknown: 'x' }), expected: { ...sparse, gift: false } }],
    bad: [
      { id: '' },
      { currency: 'XXX' },
      { gift: 'maybe' },
      { note: 'x'.repeat(201) },
      { customer: { name: 'x' } },
      { items: [] },
      ...badItems.map((change) => ({ items: [item(), { ...item(), ...change }] })),
    ].map((change) => sent({ ...order(2), ...change })),
  }
}

/** JSON orders from a client that sends more than the schema names: three keys at the top, and one in the customer. */
export function ordersWithUnknownKeys(itemCount: number, count: number): ReturnType<typeof orders> {
  const cases = many(count, (at) => order(itemCount, at)).map((expected) => {
    const customer = { ...(expected.customer as object), phone: `+44 20 ${int(1e7, 9e7)}` }
    const client = { app: word(), build: int(1, 999) }
    const value = { version: 2, ...expected, customer, client, trace: hex(16) }
    return { input: postAs('json', '/orders/json', value), expected }
  })
  return { ...orders('json', itemCount, 0), cases }
}
