// Every name here is a promise to users: it may be added to, but nothing may leave.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import root from '../../package.json' with { type: 'json' }

const shared = {
  values: 'FieldError RoamerError SchemaError r',
  types: 'AnySchema Field Infer Input Roamer Handler RouteOpenAPI',
}

const entries = {
  index: {
    values: `FieldError RoamerError SchemaError r compile release
      contextParser cookieParser headerParser pathParser queryParser
      formDecoder jsonDecoder multipartDecoder xmlDecoder`,
    types: `AnySchema FinalSchema Schema SchemaOptions Infer Input Formatter
      Binder ParseResult RouteInfo RoamerOptions Limits Issue IssueCode IssueDetail Problem Rule RuleIssue Validator
      Parser PreparedParser Decoder PreparedDecoder RoamerRequest RoamerBody Wanted WantedField
      Field ArrayField BigIntField BytesField DateField ExactField FileField NumberField ObjectField RecordField StoredFileField StringField IncomingFile
      Defaulted From Grouped InBody ItemOutput Items JsonStyle MarksOf Members Nullable Optional OptionalField Values Written`,
  },
  node: { values: 'compileNode sendProblem', types: '' },
  openapi: { values: 'toJsonSchema toOpenAPI', types: 'JsonSchema JsonSchemaOptions OpenAPIOptions Operation' },
  client: { values: 'toPathPairs toRequest', types: 'PathPairsInput PathPairsOptions RequestOptions' },
  express: {
    values: `${shared.values} createRoamer roamer toOpenAPIDocument`,
    types: `${shared.types} DocumentBase DocumentOptions OpenAPIDocument ExpressOptions MergingMiddleware MergingRoamer Middleware ParsedRequest Register`,
  },
  fastify: {
    values: `${shared.values} createRoamer roamer roamerPlugin default`,
    types: `${shared.types} FastifyOptions PluginOptions Register`,
  },
  hono: {
    values: `${shared.values} createRoamer roamer toOpenAPIDocument`,
    types: `${shared.types} DocumentBase OpenAPIDocument HonoOptions`,
  },
}

const sorted = (names: string) => names.split(/\s+/).filter(Boolean).sort()

test('the package has these entries', () => {
  const files = Object.values(root.exports).flatMap((target) => target.default ?? [])
  expect(files).toEqual(Object.keys(entries).map((name) => `./dist/${name}.js`))
})

test.each(Object.entries(entries))('the built %s exports these values and types', async (name, { values, types }) => {
  expect(Object.keys(await import(`../../dist/${name}.js`)).sort()).toEqual(sorted(values))
  const exports = readFileSync(`dist/${name}.d.ts`, 'utf8').matchAll(
    /^export (?:(?:type )?\{(.*)\}|(?:declare )?\w+ (\w+))/gm,
  )
  // A function with overloads is declared once for each.
  const declared = [...new Set(Array.from(exports, ([, listed, inline]) => listed ?? inline))].join(' ')
  expect(sorted(declared.replace(/\btype |\w+ as |,/g, ''))).toEqual(sorted(`${values} ${types}`))
})
