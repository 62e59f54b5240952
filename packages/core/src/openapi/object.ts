/** From members with wire names to the schema of their object. */
import { readMember, writeMember } from '../support/own.ts'
import { both, itemsOf, propertiesOf, requiredOf, typesOf } from './keywords.ts'
import type { JsonSchema } from './types.ts'
import type { Usage } from './usage.ts'

export interface DescribedMember {
  /** In the order they are tried. */
  readonly names: readonly string[]
  readonly schema: JsonSchema
  /** One of the names must be sent. */
  readonly required: boolean
}

/** A name's key among the properties, and its schema there. */
type Property = [key: string, schema: JsonSchema]

export function objectSchema(members: readonly DescribedMember[], usage: Pick<Usage, 'source' | 'strict'>): JsonSchema {
  const allNames = members.flatMap(({ names }) => names)
  const properties: Record<string, JsonSchema> = {}
  const required = new Set<string>()
  const choices: JsonSchema[] = []
  for (const member of members) {
    const { default: _, ...alias } = member.schema
    const keys = member.names.map((name, index) => {
      const own = index === 0 ? member.schema : alias
      const isCertain = member.required && member.names.length === 1
      const [key, schema] = usage.source === 'xml' ? xmlProperty(name, own, isCertain, allNames) : [name, own]
      const known = readMember(properties, key) as JsonSchema | undefined
      writeMember(properties, key, known ? (name.includes('>') ? joined : both)(known, schema) : schema)
      return key
    })
    const distinct = [...new Set(keys)]
    if (member.required && distinct.length > 1) choices.push({ anyOf: distinct.map((key) => ({ required: [key] })) })
    else if (member.required) required.add(keys[0] as string)
  }
  return {
    type: 'object',
    properties,
    ...(required.size > 0 && { required: [...required] }),
    ...(choices.length > 1 ? { allOf: choices } : choices[0]),
    ...(usage.strict && { additionalProperties: false }),
  }
}

/** A list whose items stand in an element of their own. */
export function wrapped(list: JsonSchema, itemName: string): JsonSchema {
  return { ...list, items: { ...itemsOf(list), xml: { name: itemName } }, xml: { wrapped: true } }
}

function xmlProperty(name: string, schema: JsonSchema, required: boolean, siblings: readonly string[]): Property {
  // OpenAPI 3.1 has no word for an element's own text. This extension is the customary one.
  if (name === '#text') return [name, { ...schema, xml: { 'x-text': true } }]
  if (name.startsWith('@')) {
    const local = name.slice(1)
    return [siblings.includes(local) ? name : local, { ...schema, xml: { name: local, attribute: true } }]
  }
  const [first = '', ...steps] = name.split('>')
  if (steps.length === 0) return [name, schema]
  const rest = steps.join('>')
  const inside = siblings.filter((each) => each.startsWith(`${first}>`)).map((each) => each.slice(first.length + 1))
  if (steps.length === 1 && inside.length === 1 && typesOf(schema).includes('array'))
    return [first, wrapped(schema, rest)]
  const [key, inner] = xmlProperty(rest, schema, required, inside)
  return [first, { type: 'object', properties: { [key]: inner }, ...(required && { required: [key] }) }]
}

/** One element that several paths lead through. */
function joined(element: JsonSchema, other: JsonSchema): JsonSchema {
  if (!element.properties || !other.properties) return both(element, other)
  const properties = { ...propertiesOf(element) }
  for (const [key, schema] of Object.entries(propertiesOf(other))) {
    const known = readMember(properties, key) as JsonSchema | undefined
    writeMember(properties, key, known ? joined(known, schema) : schema)
  }
  const required = [...new Set([...requiredOf(element), ...requiredOf(other)])]
  return { ...element, properties, ...(required.length > 0 && { required }) }
}
