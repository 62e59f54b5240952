import { parseCookie } from 'cookie'
import { z } from 'zod'
import { race } from '../harness/race.ts'
import { contender, type StandIn } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { searchByHand } from '../work/by-hand.ts'
import { ajvForText, byAjv, byValibot, byZod, fromRequest, queryOf, roamed } from '../work/middleware.ts'
import { closed } from '../work/order.ts'
import * as search from '../work/search.ts'
import { warmOthers } from '../work/warm.ts'

const read = (req: StandIn): object =>
  search.gather(req.params.org, queryOf(req), req.headers['x-request-id'], parseCookie(req.headers.cookie ?? '').sid)

// `gather` leaves no unknown key for Ajv to look for.
const jsonSchema = { ...closed(search.jsonSchemaSearch, 'page', 'limit', 'active'), additionalProperties: true }

export default async function params(options: Options): Promise<Report> {
  await warmOthers(options)
  const work = {
    name: 'Path, query, header and cookie',
    contenders: [
      contender('Roamer', 'roamer', roamed(search.Search)),
      contender('fast-querystring + cookie + Ajv', 'peer', fromRequest(read, byAjv(ajvForText, jsonSchema))),
      contender('fast-querystring + cookie + Zod', 'peer', fromRequest(read, byZod(z.object(search.zodSearch)))),
      contender('fast-querystring + cookie + Valibot', 'peer', fromRequest(read, byValibot(search.valibotSearch))),
      contender(
        'Code for this route alone',
        'floor',
        fromRequest(searchByHand, (value) => value),
      ),
    ],
    cases: search.searches(512),
    probes: search.searchProbes,
    bad: search.badSearches,
    targets: [{ ratio: 2 }, { ratio: 3, aim: true }],
  }
  return race([work], options)
}
