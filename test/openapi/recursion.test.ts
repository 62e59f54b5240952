import { scope } from 'arktype'
import { type Field, r } from 'roamer'
import { toOpenAPI } from 'roamer/openapi'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createAjv, documentOf, expectAgreement, expectValid, Tree } from './support.ts'

const ZodTree = z.object({
  name: z.string(),
  get kids() {
    return z.array(ZodTree).optional()
  },
})
const Forest: Field<unknown> = r.array(r.object({ name: r.string(), kids: r.lazy(() => Forest).optional() }))
const Parent: Field<unknown> = r.object({ name: r.string(), kids: r.array(r.lazy(() => Child)).optional() })
const Child: Field<unknown> = r.object({ name: r.string(), kids: r.array(r.lazy(() => Parent)).optional() })
const Tagged: Field<unknown> = r.variant('name', [
  r.object({ name: r.literal('a'), kids: r.array(r.lazy(() => Tagged)) }),
  r.object({ name: r.literal('b') }),
])

const tree = (name) => ({ name: 'a', kids: [{ name: 'a', kids: [{ name: 'a', kids: [{ name }] }] }] })

/** Ajv, on a schema where it stands in the document. One with an `$id` is a document of its own. */
function validatorAt(document, path, method) {
  const { schema } = document.paths[path][method].requestBody.content['application/json']
  if (schema.$id) return createAjv().compile(schema)
  const ajv = createAjv().addVocabulary(['openapi', 'info', 'paths', 'components'])
  const pointer = ['paths', path, method, 'requestBody', 'content', 'application/json', 'schema']
  ajv.addSchema(document, 'document')
  return ajv.compile({ $ref: `document#/${pointer.map((step) => step.replaceAll('/', '~1')).join('/')}` })
}

describe.each([
  ['an object', Tree],
  ['a list', r.object({ name: r.string(), kids: Forest })],
  ['two objects', Parent],
  ['a variant', Tagged],
  ['Zod', r.standard(ZodTree)],
  ['Zod, below its root', r.standard(z.object({ name: z.string(), kids: z.array(ZodTree) }))],
  ['ArkType', r.standard(scope({ tree: { name: 'string', 'kids?': 'tree[]' } }).export().tree)],
])('recursion through %s', (_title, field) => {
  const Member = r.schema(
    { tree: field, other: field.nullable().optional(), filter: field.query().optional() },
    { accept: ['json', 'xml', 'form'] },
  )
  const Whole = r.schema({ tree: field.wholeBody() })

  test('Ajv and Roamer agree', async () => {
    await expectAgreement(
      Member,
      [{ tree: tree('b'), other: null }],
      [{ tree: tree(1) }, { tree: tree('b'), other: tree(1) }],
    )
    await expectAgreement(Whole, [tree('b')], [tree(1)])
  })

  test.each([
    ['in place', undefined],
    ['in components', {}],
  ])('operations that share it make a valid document, %s', async (_where, components) => {
    const describe = (schema) => toOpenAPI(schema, { components })
    const paths = { '/a': { post: describe(Member), put: describe(Member) }, '/b': { post: describe(Whole) } }
    const document = documentOf(paths, components && { components })
    await expectValid(document)
    expect(JSON.stringify(document).includes('"$id"')).toBe(!components)
    expect([tree('b'), tree(1)].map((each) => validatorAt(document, '/a', 'put')({ tree: each }))).toEqual([
      true,
      false,
    ])
    expect([tree('b'), tree(1)].map((each) => validatorAt(document, '/b', 'post')(each))).toEqual([true, false])
  })
})

test("components are named after the field, shared when equal, and never replace the user's", () => {
  const components = { schemas: { Tree: { type: 'string' } } }
  const refOf = (field) =>
    toOpenAPI(r.schema({ tree: field.wholeBody() }), { components }).requestBody.content['application/json'].schema.$ref
  expect([Tree, Tree, Tagged].map(refOf)).toEqual(
    ['Tree2', 'Tree2', 'Tree3'].map((name) => `#/components/schemas/${name}`),
  )
  expect(components.schemas.Tree).toEqual({ type: 'string' })
})
