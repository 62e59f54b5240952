import { type Field, r, SchemaError } from 'roamer'
import { toJsonSchema, toOpenAPI } from 'roamer/openapi'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createAjv, documentOf, expectValid } from './support.ts'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const TEXT = { type: 'string' }
const Pet = r.object({ petName: r.string() }).named('Pet')
const PET = { type: 'object', properties: { petName: TEXT }, required: ['petName'] }

/** The components and the operation, once they have proved valid in a document. */
async function described(shape, options = {}, version = '3.1.0') {
  const components = {}
  const operation = toOpenAPI(r.schema(shape, options), { components, version })
  await expectValid(documentOf({ '/x': { post: operation } }, { components, openapi: version }))
  const content = operation.requestBody?.content
  return { ...operation, schemas: components.schemas, content, body: content?.['application/json']?.schema }
}

describe('a named field', () => {
  test('is one component, whatever is said where it is used', async () => {
    const { body, schemas, parameters } = await described({
      a: Pet,
      b: Pet.optional().json('B'),
      c: Pet.nullable(),
      d: Pet.describe('The first.').deprecated(),
      e: r.array(r.lazy(() => Pet)),
      f: Pet.default({ petName: 'Rex' }).check(() => true),
      g: Pet.query(),
    })
    expect(schemas).toEqual({ Pet: PET })
    expect(body.properties).toEqual({
      a: ref('Pet'),
      B: ref('Pet'),
      c: { anyOf: [ref('Pet'), { type: 'null' }] },
      d: { ...ref('Pet'), description: 'The first.', deprecated: true },
      e: { type: 'array', items: ref('Pet') },
      f: { ...ref('Pet'), default: { petName: 'Rex' } },
    })
    expect(parameters).toMatchObject([{ name: 'g', style: 'deepObject', schema: ref('Pet') }])
  })

  test('keeps what was said before its name, but for its default', async () => {
    const Code = r.string().min(2).describe('A code.').default('ab').named('Code')
    const { body, schemas, parameters } = await described({ a: Code.max(5), b: Code.query() })
    expect(schemas).toEqual({ Code: { ...TEXT, minLength: 2, description: 'A code.' } })
    expect(body.properties.a).toEqual({ ...ref('Code'), maxLength: 5, default: 'ab' })
    expect(parameters[0].description).toBe('A code.')
  })

  test('has nothing beside a reference in 3.0', async () => {
    const { body } = await described({ a: Pet.describe('The first.') }, {}, '3.0.3')
    expect(body.properties.a).toEqual({ description: 'The first.', allOf: [ref('Pet')] })
  })

  test('passes its name to nothing that is derived from it', async () => {
    const { schemas } = await described({ a: Pet.extend({ age: r.int() }), b: Pet.partial() })
    expect(schemas).toBeUndefined()
  })

  test('may hold itself, be an option of a variant, or get a second name', async () => {
    const Tree: Field<unknown> = r.object({ kids: r.array(r.lazy(() => Tree)) }).named('Tree')
    const Cat = r.object({ kind: r.literal('cat') }).named('Cat')
    const { body, schemas } = await described({
      a: Tree,
      b: r.variant('kind', [Cat]),
      c: Pet.named('Friend'),
      d: Pet.named('Pet'),
    })
    expect(body.properties).toEqual({ a: ref('Tree'), b: { oneOf: [ref('Cat')] }, c: ref('Friend'), d: ref('Pet') })
    expect(Object.keys(schemas).sort()).toEqual(['Cat', 'Friend', 'Pet', 'Tree'])
    expect([schemas.Tree.properties.kids.items, schemas.Friend]).toEqual([ref('Tree'), ref('Pet')])
  })

  test('is written once, in however many ways others lead to it', async () => {
    const names = Array.from({ length: 20 }, (_, index) => `Kind${index}`)
    const links = Object.fromEntries(names.map((name, index) => [name, r.lazy(() => kinds[index]).optional()]))
    const kinds = names.map((name) => r.object(links).named(name))
    const components = {}
    toOpenAPI(r.schema({ first: kinds[0] }, { accept: ['json', 'multipart'] }), { components })
    expect(Object.keys(components.schemas).sort()).toEqual(names.toSorted())
  })

  test('stands in place where there are no components', () => {
    expect(toOpenAPI(r.schema({ a: Pet })).requestBody.content['application/json'].schema.properties.a).toEqual(PET)
  })

  test('that holds an optional file lacks it in JSON', async () => {
    const Profile = r.object({ name: r.string(), photo: r.file().named('Photo').optional() }).named('Profile')
    const { schemas } = await described({ profile: Profile.wholeBody() })
    expect(Object.keys(schemas)).toEqual(['Profile', 'Photo', 'ProfileMultipart'])
    expect([schemas.Profile, schemas.ProfileMultipart].map(({ properties }) => Object.keys(properties))).toEqual([
      ['name'],
      ['name', 'photo'],
    ])
  })

  test('is still a file, a list in XML, or the whole query', async () => {
    const Photo = r.file().accept('image/png').named('Photo')
    const upload = await described({ photo: Photo })
    expect(upload.content).toEqual({
      'multipart/form-data': expect.objectContaining({ encoding: { photo: { contentType: 'image/png' } } }),
    })
    const optional = await described({ name: r.string(), photo: Photo.optional() })
    expect([Object.keys(optional.body.properties), Object.keys(optional.schemas)]).toEqual([['name'], ['Photo']])

    const { content } = await described({ all: r.array(Pet).named('Pets').xml().wholeBody() })
    expect(content['application/xml'].schema).toMatchObject({
      items: { ...ref('Pet'), xml: { name: 'item' } },
      xml: { wrapped: true },
    })
    const query = await described({ all: r.standard(z.object({ a: z.string() }).meta({ id: 'Filter' })).wholeQuery() })
    expect([query.parameters.map(({ name }) => name), query.schemas]).toEqual([['a'], undefined])
  })
})

describe('a name', () => {
  const Other = r.object({ legs: r.int() }).named('Pet')

  test('belongs to one field, in a schema and in a document', () => {
    const clash = new SchemaError(
      'Two different fields are named "Pet". Rename one, or declare it once and use it in both places.',
    )
    expect(() => toOpenAPI(r.schema({ a: Pet, b: r.array(Other) }))).toThrow(clash)
    expect(() => toOpenAPI(r.schema({ a: Pet, b: r.standard(z.string().meta({ id: 'Pet' })) }))).toThrow(clash)
    expect(() => toOpenAPI(r.schema({ a: Pet, b: Pet.describe('Another.').named('Pet') }))).toThrow(clash)
    const components = {}
    toOpenAPI(r.schema({ a: Pet }), { components })
    expect(() => toJsonSchema(Other, { components })).toThrow(clash)
    expect(toJsonSchema(Other, { components: {} })).toEqual(ref('Pet'))
  })

  test('may be shared by fields that were built alike', async () => {
    const { schemas } = await described({ a: Pet, b: r.object({ petName: r.string() }).named('Pet') })
    expect(schemas).toEqual({ Pet: PET })
  })

  test("never replaces a component of the user's", () => {
    const components = { schemas: { Pet: TEXT } }
    expect(toJsonSchema(Pet, { components })).toEqual(ref('PetInput'))
    expect(components.schemas).toEqual({ Pet: TEXT, PetInput: PET })
  })

  test('gets a word for each other wire form, and so does what holds it', () => {
    const Cat = r.object({ catName: r.string().body().xml('@name'), lives: r.number().default(9) }).named('Cat')
    const Home = r.object({ cat: Cat }).named('Home')
    const components = {}
    const describeAll = () => {
      const answer = toJsonSchema(Home, { components, as: 'response' })
      const { content } = toOpenAPI(r.schema({ all: Home.wholeBody() }, { accept: ['json', 'xml'] }), {
        components,
      }).requestBody
      const snake = toJsonSchema(Home, { components, naming: 'snake' })
      return [answer, content['application/json'].schema, content['application/xml'].schema, snake].map(({ $ref }) =>
        $ref.split('/').at(-1),
      )
    }
    expect(describeAll()).toEqual(['Home', 'HomeInput', 'HomeXml', 'HomeInput2'])
    expect(describeAll()).toEqual(['Home', 'HomeInput', 'HomeXml', 'HomeInput2'])
    const { Cat: answered, CatInput, CatXml, CatInput2, HomeXml } = components.schemas
    expect([answered, CatInput, CatXml, CatInput2].map(({ required }) => required)).toEqual([
      ['catName', 'lives'],
      ['catName'],
      ['name'],
      ['cat_name'],
    ])
    expect(HomeXml.properties.cat).toEqual(ref('CatXml'))
  })
})

describe("Zod's meta({ id })", () => {
  const Tag = z.object({ label: z.string() }).meta({ id: 'Tag' })
  const Post = z.object({ tags: z.array(Tag), likes: z.number().default(0) }).meta({ id: 'Post' })

  test('is a name, at any depth', async () => {
    const { body, schemas } = await described({
      a: r.standard(Post),
      b: r.standard(Tag.optional()),
      c: r.standard(Tag).named('Tag'),
    })
    expect(body.properties).toEqual({ a: ref('Post'), b: ref('Tag'), c: ref('Tag') })
    expect(Object.keys(schemas)).toEqual(['Tag', 'Post'])
    expect(schemas.Post.properties.tags.items).toEqual(ref('Tag'))
  })

  test('has another form only where input and output differ', () => {
    const components = {}
    expect([toJsonSchema(Post, { components }), toJsonSchema(Post, { components, as: 'response' })]).toEqual([
      ref('Post'),
      ref('PostOutput'),
    ])
    expect(Object.keys(components.schemas)).toEqual(['Tag', 'Post', 'PostOutput'])
    expect(components.schemas.PostOutput.required).toEqual(['tags', 'likes'])
  })

  test('belongs to one schema', () => {
    const shape = { a: r.standard(Tag), b: r.standard(z.number().meta({ id: 'Tag' })) }
    expect(() => toOpenAPI(r.schema(shape), { components: {} })).toThrow('Two different fields are named "Tag"')
  })
})

describe('toJsonSchema', () => {
  test("gives a schema that stands alone, by the options of the field's schema", () => {
    expect(toJsonSchema(Pet)).toEqual(PET)
    expect(toJsonSchema(Pet, { naming: 'snake', unknownKeys: 'reject' })).toMatchObject({
      required: ['pet_name'],
      additionalProperties: false,
    })
    const Tree: Field<unknown> = r.object({ kids: r.array(r.lazy(() => Tree)) }).named('Tree')
    const validate = createAjv().compile(toJsonSchema(Tree))
    expect([validate({ kids: [{ kids: [] }] }), validate({ kids: [{}] })]).toEqual([true, false])
  })

  test('describes a response as the result is', () => {
    const Order = r.object(
      {
        placedAt: r.date({ unix: 'seconds' }).json('placed').example(new Date(0)),
        note: r.string().min(1).trim().max(9).optional(),
        count: r.number().default(1),
        size: r.string().transform((text) => text.length),
      },
      { unknownKeys: 'reject' },
    )
    expect(toJsonSchema(Order, { as: 'response', naming: 'snake' })).toEqual({
      type: 'object',
      properties: {
        placedAt: { ...TEXT, format: 'date-time', examples: ['1970-01-01T00:00:00.000Z'] },
        note: { ...TEXT, maxLength: 9 },
        count: { type: 'number' },
        size: {},
      },
      required: ['placedAt', 'count', 'size'],
    })
  })

  test.each([
    [r.enum([]), {}, 'needs at least one value'],
    [r.string().named('a b'), {}, 'a name has only letters'],
    [r.schema({}), {}, 'a schema is not a field'],
    [r.string(), { version: '3.0.3' }, 'components'],
    [r.string(), { as: 'output' }, "'request' or 'response'"],
  ])('names a mistake: %#', (field, options, message) => {
    expect(() => toJsonSchema(field, options)).toThrow(message)
  })
})
