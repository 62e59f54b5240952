/** Whole operations: what the schemas of a route say, and what its `openapi` option adds. */
import { copy } from '../../bind/copy.ts'
import { type Described, mergeRouteOptions } from '../../compile/route-options.ts'
import { PROBLEM_TYPE } from '../../errors/issue.ts'
import { homeOf, type Target, withDefinitions } from '../home.ts'
import { sameJson, withPattern } from '../keywords.ts'
import { toOpenAPI } from '../operation.ts'
import { keyOf } from '../parameters.ts'
import { patternOf } from '../pattern.ts'
import { problemSchema } from '../responses.ts'
import type { JsonSchema, Parameter, Refusal } from '../types.ts'
import { answersOf } from './answers.ts'
import { paramsIn, type Template } from './template.ts'

/** An operation of a document, as far as Roamer looks into it. */
export interface Written {
  parameters?: Parameter[]
  requestBody?: object
  responses?: Record<string, object>
  operationId?: string
  [key: string]: unknown
}

/** One method of one path. */
export interface Endpoint {
  readonly method: string
  readonly template: Template
  /** In the order they bind. */
  readonly described: readonly Described[]
  /** The template's names for the params that middleware knows by others. */
  readonly renamed?: Readonly<Record<string, string>>
  /** What the framework, or the user, has written for it already. */
  readonly written?: Written | undefined
}

/** What @fastify/swagger says of a route that declares no answer. OpenAPI's tools expect one. */
const UNDECLARED = 'Default Response'

export const optionsOf = (described: readonly Described[]): Described['options'] =>
  described.map(({ options }) => options).reduce(mergeRouteOptions, {})

/**
 * The operation of each endpoint, or `undefined` for a hidden one. The problem schema becomes a
 * component if `namesProblem` says so, or the document has other names.
 */
export function operationsOf(
  endpoints: readonly Endpoint[],
  target: Target,
  namesProblem: boolean,
): (Written | undefined)[] {
  const shown = endpoints.filter(({ described }) => !optionsOf(described).openapi?.hide)
  // Where a named field has several wire forms, the first gets the plain name: the one that clients receive.
  const answers = shown.map(({ described }) => answersOf(optionsOf(described).openapi?.responses, target))
  const refusals: Refusal[] = []
  const operations = shown.map((endpoint, index) => operationOf(endpoint, answers[index] ?? {}, target, refusals))
  if (refusals.length > 0 && (namesProblem || !homeOf(target).owners.isEmpty)) {
    const schema = problemReference(target)
    for (const refusal of refusals) refusal.content = { [PROBLEM_TYPE]: { schema: { ...schema } } }
  }
  numberRepeatedIds(operations)
  const byEndpoint = new Map(shown.map((endpoint, index) => [endpoint, operations[index]]))
  return endpoints.map((endpoint) => byEndpoint.get(endpoint))
}

/** Adds the refusals that it has used to `refusals`. */
function operationOf(
  endpoint: Endpoint,
  answers: Record<string, object>,
  target: Target,
  refusals: Refusal[],
): Written {
  const { method, described, written = {} } = endpoint
  const { openapi = {}, ...options } = optionsOf(described)
  const { hide: _hide, responses: _responses, parameters: more = [], requestBody: aboutBody, ...own } = openapi
  const schemas = described.map(({ schema }) => schema)
  const { parameters, requestBody, responses, security } = toOpenAPI(schemas, { ...options, ...target, method })

  const declared = { ...answers, ...withoutPlaceholder(written.responses ?? {}) }
  const hasSuccess = Object.keys(declared).some((status) => /^[123d]/.test(status))
  // Any other `onError` answers in its own way.
  const responds = described.some(({ options }) => (options.onError ?? 'respond') === 'respond')
  const refused = Object.entries(responds ? responses : {}).filter(([status]) => !(status in declared))
  refusals.push(...refused.map(([, refusal]) => refusal))
  // @fastify/swagger gives its placeholder only to a route that declares nothing.
  const needsSuccess = !hasSuccess && (written.responses === undefined || '200' in written.responses)

  return {
    ...(security && { security }),
    ...(copy(Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined))) as object),
    ...written,
    parameters: parametersOf(endpoint, parameters, more as Parameter[]),
    ...((requestBody ?? aboutBody) && { requestBody: { ...requestBody, ...aboutBody } }),
    responses: {
      ...(needsSuccess && { 200: { description: UNDECLARED } }),
      ...Object.fromEntries(refused),
      ...declared,
    },
  }
}

function withoutPlaceholder(responses: Record<string, object>): Record<string, object> {
  const { 200: success, ...others } = responses
  return sameJson(success, { description: UNDECLARED }) ? others : responses
}

/** Those that the fields read, then any that were written, then the rest of the path's. */
function parametersOf({ template, renamed, written }: Endpoint, read: Parameter[], more: Parameter[]): Parameter[] {
  const params = paramsIn(template.path)
  const nameOf = (name: string): string => (name === '*' || name === '0' ? template.wildcard : renamed?.[name]) ?? name
  const ours = read
    .map((each) => (each.in === 'path' && !params.includes(each.name) ? { ...each, name: nameOf(each.name) } : each))
    .filter((each) => each.in !== 'path' || params.includes(each.name))
  const unread = params.map((name): Parameter => ({ name, in: 'path', required: true, schema: { type: 'string' } }))

  const byKey = new Map<unknown, Parameter>()
  const keyFor = (parameter: Parameter): unknown => (parameter.name === undefined ? parameter : keyOf(parameter))
  for (const each of [...ours, ...(written?.parameters ?? []), ...unread])
    if (!byKey.has(keyFor(each))) byKey.set(keyFor(each), withRoutePattern(each, template))
  for (const each of more) byKey.set(keyFor(each), { ...byKey.get(keyFor(each)), ...each })
  return [...byKey.values()]
}

/** Text that the route does not match is not found. */
function withRoutePattern(parameter: Parameter, { patterns }: Template): Parameter {
  const source = parameter.in === 'path' ? patterns?.[parameter.name] : undefined
  if (source === undefined || parameter.schema?.type !== 'string') return parameter
  const pattern = patternOf(new RegExp(source.includes('|') ? `^(?:${source})$` : `^${source}$`))
  return pattern ? { ...parameter, schema: withPattern(parameter.schema, pattern) } : parameter
}

function problemReference(target: Target): JsonSchema {
  const given = { name: 'Problem', form: 'Details', wireForm: '' }
  return withDefinitions(homeOf(target), (definitions) => ({
    schema: definitions.named(given, given, given, () => problemSchema()),
  })).schema
}

/** A route with several paths or methods is several operations, and no two may have one id. */
function numberRepeatedIds(operations: readonly Written[]): void {
  const taken = new Set(operations.map(({ operationId }) => operationId))
  const used = new Set<string>()
  for (const operation of operations) {
    const { operationId: id } = operation
    if (id === undefined) continue
    if (used.has(id)) {
      let number = 2
      while (taken.has(id + number)) number++
      operation.operationId = id + number
      taken.add(id + number)
    }
    used.add(id)
  }
}
