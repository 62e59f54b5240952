import { race } from '../harness/race.ts'
import { contender } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { byZod, fromBody, parseXml, roamed } from '../work/middleware.ts'
import { Order, orders, zodOrder } from '../work/order.ts'
import { warmOthers } from '../work/warm.ts'

const parseWellFormed = (text: string): unknown => parseXml(text, true)

export default async function xml(options: Options): Promise<Report> {
  await warmOthers(options)
  const contenders = [
    contender('Roamer', 'roamer', roamed(Order.xml)),
    contender('fast-xml-parser + Zod', 'peer', fromBody('xml', parseXml, byZod(zodOrder('xml')))),
    contender('fast-xml-parser, validating + Zod', 'peer', fromBody('xml', parseWellFormed, byZod(zodOrder('xml')))),
  ]
  return race([{ name: 'XML, 50 items', contenders, ...orders('xml', 50, 64) }], options)
}
