/** The responses that a route declares. */
import type { DescribedResponse, RouteOpenAPI } from '../../compile/route-options.ts'
import { SchemaError } from '../../errors/errors.ts'
import { TITLES } from '../../errors/status.ts'
import { resolve } from '../../model/inspect.ts'
import { Field } from '../../schema/fields/field.ts'
import { uncompiledMistake } from '../../standard/recognize.ts'
import { isPlainObject } from '../../support/own.ts'
import { mediaTypesOf } from '../files.ts'
import type { Target } from '../home.ts'
import { isDescribable, toJsonSchema } from '../json-schema.ts'

const SUCCESSES = { 200: 'OK', 201: 'Created', 202: 'Accepted', 204: 'No Content' }
const DESCRIPTIONS: Readonly<Record<string, string>> = { ...SUCCESSES, ...TITLES }

export function answersOf(responses: RouteOpenAPI['responses'], target: Target): Record<string, object> {
  return Object.fromEntries(
    Object.entries(responses ?? {}).map(([status, given]) => [
      status,
      answerOf(status, isDescribable(given) ? { schema: given } : given, target),
    ]),
  )
}

function answerOf(status: string, response: DescribedResponse, target: Target): object {
  if (!/^([1-5](\d\d|XX)|default)$/.test(status))
    throw new SchemaError(
      `The keys of openapi.responses are statuses, such as 200, '4XX' or 'default', and not "${status}".`,
    )
  if (!isResponse(response)) {
    const uncompiled = uncompiledMistake(response)
    throw new SchemaError(
      `The response ${status} is a field, a Standard Schema or { description, schema, content, headers }. ` +
        (uncompiled ? `As a response, ${uncompiled}` : 'For the fields of a schema, give r.object(Schema.shape).'),
    )
  }
  if (response.$ref) return response
  const { description = DESCRIPTIONS[status] ?? 'Response', schema, headers, ...rest } = response
  const content = rest.content ?? (schema && Object.fromEntries(formatsOf(schema).map((type) => [type, { schema }])))
  return {
    description,
    ...rest,
    ...(headers && { headers: withSchemas(headers, target) }),
    ...(content && { content: withSchemas(content, target) }),
  }
}

const isResponse = (value: unknown): boolean =>
  isPlainObject(value) &&
  Object.keys(value).every((key) => /^(description|summary|schema|content|headers|links|\$ref|x-.*)$/.test(key))

/** A file is sent as it is, and anything else as JSON. */
function formatsOf(schema: NonNullable<DescribedResponse['schema']>): string[] {
  if (!(schema instanceof Field) || resolve(schema.def).type.kind !== 'file') return ['application/json']
  const accepted = mediaTypesOf(toJsonSchema(schema))
  return accepted.length > 0 ? accepted : ['application/octet-stream']
}

/** Headers or media types, with the JSON Schema of each field in its place. */
function withSchemas(byName: Readonly<Record<string, object>>, target: Target): object {
  const written = (each: { readonly schema?: unknown }): object =>
    isDescribable(each.schema) ? { ...each, schema: toJsonSchema(each.schema, { ...target, as: 'response' }) } : each
  return Object.fromEntries(
    Object.entries(byName).map(([name, each]) => [name, written(isDescribable(each) ? { schema: each } : each)]),
  )
}
