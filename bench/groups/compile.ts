/** From a list of fields to the first bound request, so that work put off until first use is counted too. */
import { type Contender, race } from '../harness/race.ts'
import { through } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { type Fields, fieldsOf, jsonSchemaOf, roamerOf, sampleOf } from '../work/fields.ts'
import { ajvForJson, byAjv, fromBody, roamed } from '../work/middleware.ts'
import { many } from '../work/random.ts'
import { postAs, type Sent } from '../work/sent.ts'
import { warmOthers } from '../work/warm.ts'

interface Input {
  readonly fields: Fields
  readonly sent: Sent
}

const contenders: Contender<Input>[] = [
  { name: 'Roamer', role: 'roamer', run: ({ fields, sent }) => through(roamed(roamerOf(fields)), sent) },
  {
    name: 'Ajv',
    role: 'peer',
    run: ({ fields, sent }) => through(fromBody('json', JSON.parse, byAjv(ajvForJson, jsonSchemaOf(fields))), sent),
  },
]

export default async function compile(options: Options): Promise<Report> {
  await warmOthers(options)
  const cases = many(64, () => {
    const fields = fieldsOf(20)
    const expected = sampleOf(fields)
    return { input: { fields, sent: postAs('json', '/', expected) }, expected }
  })
  const bad = [{ fields: fieldsOf(20), sent: postAs('json', '/', {}) }]
  return race([{ name: 'Compiling 20 fields', contenders, cases, bad }], options)
}
