// Components that many routes share are worked out once, and come out as they would for one route.
import express from 'express'
import { compile, r } from 'roamer'
import { roamer, toOpenAPIDocument } from 'roamer/express'
import { toJsonSchema, toOpenAPI } from 'roamer/openapi'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

const base = { info: { title: 'Test', version: '1' } }
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const ok = (_req, res) => res.json({})
const bodyOf = (shape, components, options = {}) =>
  toOpenAPI(r.schema(shape, options), { components }).requestBody.content

/** A named field, and the number of times that anything has looked at what lies deep inside it. */
function watched() {
  const counter = { looks: 0 }
  const Leaf = r.object({ id: r.int().default(1), text: r.string() }).named('Leaf')
  const members = (Leaf.def.type as { shape: object }).shape
  Object.defineProperty(Leaf.def.type, 'shape', {
    get() {
      counter.looks++
      return members
    },
  })
  const Branch = r.object({ leaf: Leaf, root: r.lazy(() => Root).optional() }).named('Branch')
  const Root = r.object({ branches: r.array(r.object({ branch: Branch }).named('Twig')) }).named('Root')
  return { Root, counter }
}

describe('more routes over the same components do not look into them again', () => {
  test.each([
    ['a response', (Root) => roamer(r.schema({}), { openapi: { responses: { 200: Root } } })],
    ['a list in a response', (Root) => roamer(r.schema({}), { openapi: { responses: { 200: r.array(Root) } } })],
    [
      'a named page that is built for each route',
      (Root) =>
        roamer(r.schema({}), { openapi: { responses: { 200: r.object({ items: r.array(Root) }).named('Page') } } }),
    ],
    ['a JSON body', (Root) => roamer(r.schema({ root: Root }))],
    ['a part of r.request', (Root) => roamer(r.request({ body: Root }))],
    [
      'a body in several formats',
      (Root) => roamer(r.schema({ root: Root }, { accept: ['json', 'form', 'xml'], naming: 'snake' })),
    ],
    ['an upload', (Root) => roamer(r.schema({ root: Root, photo: r.file().optional() }))],
    ['a query', (Root) => roamer(r.schema({ root: Root.query() }))],
  ])('%s', (_use, route) => {
    const looksFor = (routes) => {
      const { Root, counter } = watched()
      const app = express()
      for (let at = 0; at < routes; at++) app.post(`/r${at}`, route(Root), ok)
      const atStartUp = counter.looks
      expect(Object.keys(toOpenAPIDocument(app, base).paths)).toHaveLength(routes)
      return { atStartUp, inAll: counter.looks }
    }
    const few = looksFor(2)
    expect(few.inAll).toBeGreaterThan(0)
    expect(looksFor(20)).toEqual(few)
  })
})

describe('a shared component', () => {
  const Pet = r.object({ petName: r.string(), photo: r.file().optional() }).named('Pet')

  test('has a form of its own for each naming function, and for a body without files', () => {
    const components = {}
    const jsonOf = (options) => bodyOf({ pet: Pet.wholeBody() }, components, options)['application/json'].schema
    expect(toJsonSchema(Pet, { components })).toEqual(ref('Pet'))
    const forms = [{}, { naming: (key) => key.toUpperCase() }, { naming: (key) => key.toLowerCase() }, {}].map(jsonOf)
    expect(forms).toEqual(['PetInput', 'PetInput2', 'PetInput3', 'PetInput'].map(ref))
  })

  test('is written again once the user has removed it', () => {
    const components = {}
    toJsonSchema(Pet, { components })
    const { schemas } = components
    components.schemas = {}
    toJsonSchema(Pet, { components })
    expect(components.schemas).toEqual(schemas)
  })

  test('shares a recursion with no name with the fields beside it', () => {
    const Tree = r.object({ kids: r.array(r.lazy(() => Tree)) })
    const Forest = r.object({ tree: Tree }).named('Forest')
    const components = {}
    toJsonSchema(Forest, { components })
    const { properties } = toJsonSchema(r.object({ forest: Forest, other: Tree }), { components })
    expect([properties, Object.keys(components.schemas)]).toEqual([
      { forest: ref('Forest'), other: ref('Tree') },
      ['Tree', 'Forest'],
    ])
  })

  test("of Zod's is one in all the schemas that lead to it, and a different one deep inside is still refused", () => {
    const shopOf = (id) => z.object({ owner: z.object({ id }).meta({ id: 'Owner' }) }).meta({ id: 'Shop' })
    const Shop = shopOf(z.string())
    const components = {}
    const answer = (schema) => toJsonSchema(schema, { components, as: 'response' })
    expect([answer(Shop), answer(z.array(Shop)).items, answer(z.object({ Shop })).properties.Shop]).toEqual(
      Array(3).fill(ref('Shop')),
    )
    expect(Object.keys(components.schemas)).toEqual(['Owner', 'Shop'])
    expect(() => answer(shopOf(z.number()))).toThrow('Two different fields are named "Owner"')
  })

  test('is opened for a second whole query as for the first', () => {
    const Filter = z.object({ tags: z.array(z.string()), page: z.object({ size: z.number() }).meta({ id: 'Page' }) })
    const components = {}
    const Search = r.request({ query: Filter.meta({ id: 'Filter' }) })
    const [first, second] = [1, 2].map(() => toOpenAPI(Search, { components }).parameters)
    expect(first).toMatchObject([{ name: 'tags' }, { name: 'page', style: 'deepObject', schema: ref('Page') }])
    expect(second).toEqual(first)
  })
})

describe('a field that several schemas share', () => {
  const post = (schema, body, options = {}) =>
    compile(schema, options).parse(
      new Request('http://localhost/', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(body),
      }),
    )

  test('is bound by the options of each', async () => {
    const shape = { pet: r.object({ petAge: r.int() }) }
    const expected = { pet: { petAge: 7 } }
    expect(await post(r.schema(shape), expected)).toEqual(expected)
    expect(await post(r.schema(shape, { naming: 'snake' }), { pet: { pet_age: 7 } })).toEqual(expected)
    expect(await post(r.schema(shape, { naming: (key) => `${key}1` }), { pet1: { petAge1: 7 } })).toEqual(expected)
    expect(await post(r.schema(shape, { naming: (key) => `${key}2` }), { pet2: { petAge2: 7 } })).toEqual(expected)
    expect(await post(r.schema(shape, { coerce: true }), { pet: { petAge: '7' } })).toEqual(expected)
    await expect(post(r.schema(shape), { pet: { petAge: '7' } })).rejects.toThrow('invalid')
  })

  test('shows its mistake to each', () => {
    const Address = r.object({ inner: r.object({ city: r.string().query() }) })
    compile(r.schema({ address: Address.query() }))
    for (const _ of [1, 2]) expect(() => compile(r.schema({ address: Address }))).toThrow('query source cannot apply')
    const Names = r.object({ inner: r.object({ aB: r.string(), a_b: r.string() }) })
    compile(r.schema({ names: Names }, { naming: (key) => key }))
    for (const _ of [1, 2])
      expect(() => compile(r.schema({ names: Names }, { naming: 'snake' }))).toThrow('it would read')
  })
})
