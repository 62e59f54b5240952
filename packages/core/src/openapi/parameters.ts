/** The fields of the query, the headers, the cookies and the path. */

import type { SchemaOptions } from '../model/def.ts'
import { membersOf } from '../model/inspect.ts'
import { isKeyedPart, memberPlaces, type Place, type PlacedField } from '../model/places.ts'
import { isPlainObject, readMember } from '../support/own.ts'
import type { Definitions } from './definitions.ts'
import { described, fieldSchema, memberSchema } from './field.ts'
import { type Home, withDefinitions } from './home.ts'
import { both, branchesOf, noted, propertiesOf, requiredOf } from './keywords.ts'
import { mustBeSent } from './standard.ts'
import { type Arrangement, pairSpelling, shapeOf, textSpelling } from './styles.ts'
import type { JsonSchema, Parameter } from './types.ts'
import { usageAt, usageOf } from './usage.ts'

/** A top-level field, with the options of its schema. */
export interface OwnedField extends PlacedField {
  readonly options: SchemaOptions
}

const LOCATIONS = ['query', 'header', 'cookie', 'path']

export function parametersOf(fields: readonly OwnedField[], home: Home): Parameter[] {
  const byName = new Map<string, Parameter>()
  for (const parameter of fields.flatMap((field) => fieldParameters(field, home))) {
    const key = keyOf(parameter)
    const known = byName.get(key)
    byName.set(key, known ? merged(known, parameter) : parameter)
  }
  return [...byName.values()].map((parameter) => finished(parameter, home))
}

/** What tells one parameter of an operation from the others. */
export function keyOf(parameter: Pick<Parameter, 'in' | 'name'>): string {
  return `${parameter.in} ${parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name}`
}

/** Until here, `json` has stood among the styles. OpenAPI says it with `content`. */
function finished(parameter: Parameter, { dialect }: Home): Parameter {
  if (parameter.style !== 'json') return { ...parameter, schema: dialect(parameter.schema) }
  const { schema, style: _style, explode: _explode, ...rest } = parameter
  const withContent: Omit<Parameter, 'schema'> = {
    ...rest,
    content: { 'application/json': { schema: dialect(schema) } },
  }
  return withContent as Parameter
}

/** A name that two fields read is one parameter, which must suit both. */
function merged(first: Parameter, second: Parameter): Parameter {
  const parameter = { ...first, required: first.required || second.required, schema: both(first.schema, second.schema) }
  return first.description === second.description ? parameter : noted(parameter, second.description)
}

function fieldParameters(field: OwnedField, home: Home): Parameter[] {
  const { def, places, options } = field
  return places.flatMap((place): Parameter[] => {
    // A bearer token is a security scheme.
    if (place.inBody || place.scheme || !LOCATIONS.includes(place.source)) return []
    if (place.pairsIn !== undefined) return [pathPair(field, place, place.pairsIn)]
    if (place.takes && def.type.kind === 'object') {
      const setting = { source: place.source, inBody: false, naming: options.naming }
      return membersOf(def.type).flatMap(([key, member]) =>
        fieldParameters({ key, def: member, places: memberPlaces(key, member, setting), options }, home),
      )
    }
    const required = mustBeSent(def) && places.length === 1
    if (place.signed) return [noted(signedCookie(field, place, required), alternativesOf(field))]
    const { schema, definitions } = withDefinitions(home, (definitions) => {
      const { owners } = home
      const usage = usageOf(options, { source: place.source, inBody: false, json: false, definitions, owners })
      if (place.takes) return { schema: definitions.opened(fieldSchema(def, usage, field.key)), definitions }
      const schema = memberSchema(def, usageAt(usage, place.options), field.key, required)
      // Tools show a parameter's own description, and not that of a component.
      const { description, deprecated } = definitions.opened(schema)
      return {
        schema: { ...schema, ...(description && { description }), ...(deprecated === true && { deprecated }) },
        definitions,
      }
    })
    if (place.takes) return wholeSource(field.key, place, schema, definitions)
    if (place !== places[0]) delete schema.default
    const parameter = parameterAt(place, schema, shapeOf(schema, definitions), required)
    return [noted(parameter, alternativesOf(field))]
  })
}

function parameterAt(
  { name, source, options }: Place,
  full: JsonSchema,
  shape: Arrangement,
  required: boolean,
): Parameter {
  const { description, deprecated, ...schema } = full
  const parameter: Parameter = {
    name,
    in: source as Parameter['in'],
    ...(description && { description }),
    // OpenAPI has no optional path parameter: a path without it is another path.
    required: required || source === 'path',
    ...(deprecated === true && { deprecated }),
    ...(source === 'query' ? pairSpelling(shape, options) : textSpelling(options)),
    schema,
  }
  const { separator = ',', style } = options
  if (style === 'json') return parameter
  if (source === 'query')
    return noted(parameter, shape === 'rows' ? `Number the items in brackets, from \`${name}[0]\`.` : undefined)
  if (shape === 'scalar' || separator === ',') return parameter
  // Every style here would have a client write commas.
  const note = separator ? `Items separated by \`${separator}\`.` : 'One item.'
  return noted({ ...parameter, schema: { type: 'string' } }, note)
}

/** The field's own type and checks are those of the value inside, which a client never writes. */
function signedCookie({ def }: PlacedField, place: Place, required: boolean): Parameter {
  const schema = described({ type: 'string', description: 'Signed by the server. Send it back as it was set.' }, def)
  return parameterAt({ ...place, options: {} }, schema, 'scalar', required)
}

/** Says where else the value may be sent, and which place wins. */
function alternativesOf({ def, places }: PlacedField): string | undefined {
  const open = places.filter(({ inBody, source }) => inBody || LOCATIONS.includes(source))
  if (open.length < 2) return undefined
  const names = open.map(({ name, source }) => (name ? `${source} \`${name}\`` : `the whole ${source}`)).join(', ')
  const needed = mustBeSent(def) && open.length === places.length
  return `The first of these that is sent counts${needed ? ', and one is required' : ''}: ${names}.`
}

/** A parameter for each key where the keys are known. Otherwise a query is one object whose members stand in it. */
function wholeSource(key: string, place: Place, schema: JsonSchema, definitions: Definitions): Parameter[] {
  const at = (name: string, options = {}): Place => ({ name, source: place.source, inBody: false, options })
  const objects = objectsOf(schema, definitions, isKeyedPart(place))
  const hasKnownKeys =
    objects.some(({ object }) => object.properties) &&
    !objects.some(({ object }) => object.$id || isPlainObject(object.additionalProperties))
  if (!hasKnownKeys && !isKeyedPart(place)) {
    const required = [schema, ...branchesOf(schema)].some((each) => requiredOf(definitions.follow(each)).length > 0)
    return [parameterAt(at(key, { style: 'form' }), schema, 'object', required)]
  }
  const names = new Set(objects.flatMap(({ object }) => Object.keys(propertiesOf(object))))
  return Array.from(names, (name) => {
    const schemasIn = (isCertain: boolean): JsonSchema[] =>
      objects.flatMap(
        (each) => (each.isCertain === isCertain && readMember(propertiesOf(each.object), name)) || [],
      ) as JsonSchema[]
    const choices = schemasIn(false)
    const member = [...schemasIn(true), choices.length > 1 ? { anyOf: choices } : (choices[0] ?? {})].reduce(both, {})
    const required = objects.some(({ object, isCertain }) => isCertain && requiredOf(object).includes(name))
    // Without components, what a member refers to is only defined in the schema around it.
    const standing = schema.$id && JSON.stringify(member).includes('"$ref"') ? {} : member
    return parameterAt(at(name), standing, shapeOf(member, definitions), required)
  })
}

/** The schema and those that it is made of: the parts of an intersection and, `withChoices`, the options of a union. */
function objectsOf(
  schema: JsonSchema,
  definitions: Definitions,
  withChoices: boolean,
): { object: JsonSchema; isCertain: boolean }[] {
  const isCertainBySchema = new Map([[schema, true]])
  // A map's iterator also gives what is added on the way.
  for (const [each, isCertain] of isCertainBySchema) {
    const parts = (each.allOf ?? []) as JsonSchema[]
    for (const branch of withChoices ? branchesOf(each) : parts)
      isCertainBySchema.set(definitions.follow(branch), isCertain && parts.includes(branch))
  }
  return Array.from(isCertainBySchema, ([object, isCertain]) => ({ object, isCertain }))
}

/** OpenAPI cannot look inside a wildcard, so each pair is a line of its description. */
function pathPair({ def, places }: PlacedField, { name }: Place, param: string): Parameter {
  const need = mustBeSent(def) && places.length === 1 ? 'Required' : 'Optional'
  const description = `${need} pair \`${name}/<${def.type.kind}>\`. ${def.description ?? ''}`.trim()
  return { name: param, in: 'path', description, required: true, schema: { type: 'string' } }
}
