import { z } from 'zod'
import { race } from '../harness/race.ts'
import { contender } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { searchByHand } from '../work/by-hand.ts'
import { ajvForText, byAjv, byValibot, byZod, fromRequest, readSearch, roamed } from '../work/middleware.ts'
import { closed } from '../work/order.ts'
import { refusals } from '../work/refusals.ts'
import * as search from '../work/search.ts'
import { warmOthers } from '../work/warm.ts'

// `gather` leaves no unknown key for Ajv to look for.
const jsonSchema = { ...closed(search.jsonSchemaSearch, 'page', 'limit', 'active'), additionalProperties: true }

export default async function params(options: Options): Promise<Report> {
  await warmOthers(options)
  const work = {
    name: 'Path, query, header and cookie',
    contenders: [
      contender('Roamer', 'roamer', roamed(search.Search)),
      contender('fast-querystring + cookie + Ajv', 'peer', fromRequest(readSearch, byAjv(ajvForText, jsonSchema))),
      contender('fast-querystring + cookie + Zod', 'peer', fromRequest(readSearch, byZod(z.object(search.zodSearch)))),
      contender(
        'fast-querystring + cookie + Valibot',
        'peer',
        fromRequest(readSearch, byValibot(search.valibotSearch)),
      ),
      contender(
        'Code for this route alone',
        'floor',
        fromRequest(searchByHand, (value) => value),
      ),
    ],
    cases: search.searches(512),
    probes: search.searchProbes,
    bad: search.badSearches,
  }
  return race([work, refusals], options)
}
