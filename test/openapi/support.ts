import { Validator } from '@seriousme/openapi-schema-validator'
import { Ajv2020 } from 'ajv/dist/2020.js'
import AjvDraft4 from 'ajv-draft-04'
import addFormats from 'ajv-formats'
import { compile, type Field, r } from 'roamer'
import { toOpenAPI } from 'roamer/openapi'
import { expect } from 'vitest'

export const Tree: Field<unknown> = r.object({ name: r.string(), kids: r.array(r.lazy(() => Tree)).default([]) })

const validator = new Validator()

/** Each schema judges only a few values, so optimising its code would cost more than it saves. */
const code = { optimize: false }

/** Strict about schemas, so that a misspelt keyword fails. */
export function createAjv(keywords = []) {
  const ajv = new Ajv2020({ code, strictTypes: false, strictTuples: false, keywords: ['xml', ...keywords] })
  addFormats(ajv)
  for (const size of ['int8', 'int16', 'uint8', 'uint16', 'uint32', 'uint64']) ajv.addFormat(size, true)
  return ajv
}

/** For OpenAPI 3.0, whose schemas are those of draft 4 with `nullable`. */
export function createOldAjv() {
  const ajv = new AjvDraft4({ code, strictTypes: false, keywords: ['xml', 'components', 'example'] })
  addFormats(ajv)
  for (const size of ['int8', 'int16', 'uint8', 'uint16', 'uint32', 'uint64']) ajv.addFormat(size, true)
  // There it stands for `contentEncoding`, and the pattern beside it is the rule.
  return ajv.addFormat('byte', true)
}

const metaAjv = createAjv()

export async function expectValid(document) {
  expect(await validator.validate(JSON.parse(JSON.stringify(document)))).toEqual({ valid: true })
}

export const documentOf = (paths, more = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Test', version: '1' },
  paths,
  ...more,
})

/** The operation, once it has proved to be plain JSON and valid in a document. */
export async function operationOf(shape, schemaOptions = {}, options = {}) {
  const operation = toOpenAPI(r.schema(shape, schemaOptions), options)
  expect(JSON.parse(JSON.stringify(operation))).toStrictEqual(operation)
  const params = operation.parameters.filter((each) => each.in === 'path').map(({ name }) => `/{${name}}`)
  await expectValid(documentOf({ [`/x${params.join('')}`]: { post: operation } }))
  // The document's validator does not look inside schemas.
  const parameters = operation.parameters.map((each) => each.content?.['application/json'] ?? each)
  for (const { schema } of [...parameters, ...Object.values(operation.requestBody?.content ?? {})])
    expect(metaAjv.validateSchema(schema), metaAjv.errorsText()).toBe(true)
  return operation
}

export async function contentOf(shape, schemaOptions = {}, options = {}) {
  return (await operationOf(shape, schemaOptions, options)).requestBody.content
}

/** The JSON Schema of one field in a JSON body. */
export async function schemaOf(field, schemaOptions = {}) {
  return (await contentOf({ value: field }, schemaOptions))['application/json'].schema.properties.value
}

/** Asks Ajv and Roamer about one JSON body. */
export function judges(schema, ajv = createAjv(), target = {}) {
  const described = toOpenAPI(schema, target).requestBody.content['application/json'].schema
  const validate = ajv.compile(target.components ? { allOf: [described], components: target.components } : described)
  const binder = compile(schema)
  return async (value) => {
    const body = JSON.stringify(value)
    const headers = { 'content-type': 'application/json' }
    const { ok } = await binder.safeParse(new Request('http://localhost/', { method: 'POST', headers, body }))
    return { ajv: validate(JSON.parse(body)), roamer: ok }
  }
}

export async function expectAgreement(schema, accepted, refused) {
  const judge = judges(schema)
  for (const body of accepted) expect(await judge(body), JSON.stringify(body)).toEqual({ ajv: true, roamer: true })
  for (const body of refused) expect(await judge(body), JSON.stringify(body)).toEqual({ ajv: false, roamer: false })
}
