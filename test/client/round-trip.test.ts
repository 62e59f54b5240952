import fc from 'fast-check'
import { compile, cookieParser } from 'roamer'
import { toRequest } from 'roamer/client'
import { expect, onTestFinished, test } from 'vitest'
import { snapshot } from '../behaviour/case.ts'
import { adapters } from '../support/adapters.ts'
import { adaptersToRun, runsOf } from '../support/extent.ts'
import { requests, SECRET } from './generate.ts'
import { BASE, FORMATS } from './support.ts'

const seed = 20_240_310
const options = { parsers: [cookieParser({ secret: SECRET })] }

/** Parses a request, after a router of a few lines. */
function parse(request: Request, { schema, route }) {
  const segments = new URL(request.url).pathname.split('/').map(decodeURIComponent)
  const params = Object.fromEntries(
    route
      .split('/')
      .map((step, index) => (step === '*' ? ['*', segments.slice(index)] : [step.slice(1), segments[index]])),
  )
  return compile(schema, options).parse(request, { params })
}

const textsIn = (value): string[] =>
  typeof value === 'string' ? [value] : typeof value === 'object' && value ? Object.values(value).flatMap(textsIn) : []

const TEXTS = { comma: /,/, quote: /"/, empty: /^$/, 'non-ASCII': /[^\0-\x7f]/u, JSON: /^\[.*\]$/ }

test('an ordinary value is always written, and parses to itself', async () => {
  const seen = new Set<string>()
  await fc.assert(
    fc.asyncProperty(requests(true), async (each) => {
      const { schema, value, route, format, sources } = each
      const request = toRequest(schema, value, { url: BASE + route, format, secret: SECRET })
      expect(await snapshot(await parse(request, each))).toEqual(await snapshot(value))
      for (const [index, key] of Object.keys(schema.shape).entries())
        for (const [kind, pattern] of Object.entries(TEXTS))
          if (textsIn(value[key]).some((text) => pattern.test(text))) seen.add(`${sources[index]} ${kind}`)
    }),
    { seed, numRuns: 2000 },
  )
  const wanted = [...FORMATS, 'query', 'header', 'cookie', 'path', 'pathPairs']
    .flatMap((source) => Object.keys(TEXTS).map((kind) => `${source} ${kind}`))
    .filter((pair) => !/^path\w* empty/.test(pair))
  expect(wanted.filter((pair) => !seen.has(pair))).toEqual([])
})

test('any value parses to itself or is refused by name, and most are written', async () => {
  const numRuns = runsOf(2000)
  let refused = 0
  await fc.assert(
    fc.asyncProperty(requests(false), async (each) => {
      const { schema, value, route, format } = each
      let request: Request
      try {
        request = toRequest(schema, value, { url: BASE + route, format, secret: SECRET })
      } catch (error) {
        expect(Object.keys(schema.shape)).toContain(/^Field "(\w+)/.exec(error.message)?.[1] ?? error.stack)
        return void refused++
      }
      expect(await snapshot(await parse(request, each))).toEqual(await snapshot(value))
    }),
    { seed, numRuns },
  )
  expect(refused).toBeGreaterThan(0)
  expect(refused / numRuns).toBeLessThan(0.2)
})

test.each(adaptersToRun(adapters))('ordinary values come back over HTTP from %s', async (name, serve) => {
  const cases = fc
    .sample(requests(true), { seed, numRuns: 150 })
    .map((each, index) => ({
      ...each,
      route: `/${index}${each.route.replace('*', name === 'Express 5' ? '{*rest}' : '*')}`,
    }))
    // Fastify's router takes at most 100 characters in a param.
    .filter(({ schema, value, route, format }) =>
      new URL(toRequest(schema, value, { url: BASE + route, format, secret: SECRET }).url).pathname
        .split('/')
        .every(({ length }) => length <= 100),
    )
  expect(cases.length).toBeGreaterThan(130)
  const server = await serve(
    Object.fromEntries(cases.map(({ route, schema }) => [route, { schema, options, handler: snapshot }])),
  )
  onTestFinished(server.close)
  for (const { schema, value, route, format } of cases) {
    const request = toRequest(schema, value, { url: server.url + route, format, secret: SECRET })
    expect(await (await fetch(request)).json(), request.url).toEqual(await snapshot(value))
  }
})
