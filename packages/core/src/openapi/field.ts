/** The JSON Schema of one field. */
import type { FieldDef, ObjectType } from '../model/def.ts'
import {
  admitsNull,
  catchIndex,
  fallbackOf,
  isRequired,
  isScalar,
  membersOf,
  type ResolvedDef,
  resolve,
} from '../model/inspect.ts'
import { memberPlaces } from '../model/places.ts'
import { constrained } from './constraints.ts'
import { Definitions } from './definitions.ts'
import { noted, orNull, withPattern } from './keywords.ts'
import { countBounds, notBlank, orBlank, orEmptyList, orLoneItem } from './leniency.ts'
import { objectSchema } from './object.ts'
import { BY_IDENTITY, NoOwners } from './owners.ts'
import { asResult, isInResult } from './result.ts'
import { scalarSchema } from './scalars.ts'
import { idOf, mustBeSent, standardSchema } from './standard.ts'
import type { JsonSchema } from './types.ts'
import { givenName, isStrict, jsonUsage, namesOf, type Usage, usageAt } from './usage.ts'
import { wireValue } from './values.ts'

/** For `safeText`. Patterns have no portable way to rule out a lone surrogate. */
const WITHOUT_NUL = String.raw`^[^\x00]*$`

/** `hint` is the field's key, after which a recursive schema is named. */
export function fieldSchema(given: ResolvedDef, usage: Usage, hint: string): JsonSchema {
  const def = usage.isResponse ? asResult(given) : given
  const base = namedBase(def, usage)
  // What was said before the name is in the component. What was said after it stands beside the reference.
  const start = base ? namedSchema(def.named as Named, base, usage) : typeSchema(def, usage, hint)
  const checked = constrained(start, def, usage, hint, base?.steps.length)
  const addsNull = def.nullable && !base?.nullable && (usage.json || usage.source === 'xml')
  const schema = described(addsNull ? orNull(checked) : checked, {
    description: def.description === base?.description ? undefined : def.description,
    deprecated: def.deprecated && !base?.deprecated,
  })
  const value = usage.isResponse ? undefined : whenAbsent(def)
  // A function may give another default for each request.
  const fallback = typeof value === 'function' ? undefined : wireValue(value, def, usage)
  const examples = def.examples === base?.examples ? [] : (def.examples ?? [])
  const shown = examples.map((each) => wireValue(each, def, usage)).filter((each) => each !== undefined)
  return {
    ...schema,
    ...(fallback !== undefined && { default: fallback }),
    ...(shown.length > 0 && { examples: shown }),
  }
}

/** What stands in for the field when it is absent. A fallback after a transform is no value that a client could send. */
function whenAbsent(def: ResolvedDef): unknown {
  if (def.default || isRequired(def)) return def.default?.value
  const isTransformed = def.steps.some(({ role }, index) => role === 'transform' && index < catchIndex(def))
  return isTransformed ? undefined : fallbackOf(def)?.value
}

/** As `fieldSchema`, for a field that stands in something else, where a blank may stand for no value. */
export function memberSchema(def: ResolvedDef, usage: Usage, hint: string, required: boolean): JsonSchema {
  const schema = fieldSchema(def, usage, hint)
  if (!usage.unset) return schema
  const opened = usage.definitions.opened(schema)
  if (required && !admitsNull(def)) return notBlank(schema, opened, def, usage.json)
  return usage.json ? orBlank(schema, opened) : schema
}

/** Puts the field's own description before any notes. */
export function described(
  schema: JsonSchema,
  { description, deprecated }: Pick<FieldDef, 'description' | 'deprecated'>,
): JsonSchema {
  const titled = description ? noted({ ...schema, description }, schema.description) : schema
  return deprecated ? { ...titled, deprecated } : titled
}

type Named = NonNullable<FieldDef['named']>

/** The field as it was when it got its name, unless this use takes more than that one does. */
function namedBase(def: ResolvedDef, usage: Usage): ResolvedDef | undefined {
  if (!def.named) return undefined
  const base = resolve(def.named.def)
  const isReformatted = usage.isResponse && def.steps.slice(base.steps.length).some(({ role }) => role !== 'check')
  return isReformatted || (base.nullable && !def.nullable) ? undefined : base
}

function namedSchema(named: Named, base: ResolvedDef, usage: Usage): JsonSchema {
  const { name } = named
  // A default belongs to the use, as presence does: `partial()` takes it away.
  const write = (where: Usage): JsonSchema => fieldSchema({ ...base, default: undefined }, where, name)
  if (!base.named && base.type.kind === 'standard' && idOf(base.type.schema) === name) return write(usage)
  const textIn = (definitions: Definitions): string =>
    JSON.stringify([
      write(jsonUsage({}, definitions, new NoOwners())),
      Array.from(definitions.byKey, ([key, each]) => [key, each.schema]),
    ])
  usage.owners.claim(name, named.def, {
    atTheTop: () => textIn(new Definitions(BY_IDENTITY)),
    inFull: () => textIn(new Definitions()),
  })
  if (base.named?.name === name) return write(usage)
  return usage.definitions.named(named, usage, givenName(name, usage), () => write(usage))
}

function typeSchema(def: ResolvedDef, usage: Usage, hint: string): JsonSchema {
  const { type } = def
  if (type.kind === 'string' && !type.format && usage.options.safeText)
    return withPattern(scalarSchema(type, usage), WITHOUT_NUL)
  if (isScalar(type)) return scalarSchema(type, usage)
  if (type.kind === 'unknown') return {}
  if (type.kind === 'standard') return standardSchema(type.schema, usage, hint, usage.isResponse ? 'output' : 'input')
  return usage.definitions.of(type, usage, hint, () => {
    if (type.kind === 'union') return { anyOf: type.options.map((option) => fieldSchema(resolve(option), usage, hint)) }
    if (type.kind === 'variant')
      return { oneOf: taggedOptions(type.key, type.options).map((option) => fieldSchema(option, usage, hint)) }
    if (type.kind !== 'object') return collectionSchema(def, resolve(type.item), usage, hint)
    const members = membersOf(type).map(([key, member]) => {
      const required = usage.isResponse ? isInResult(member) : mustBeSent(member)
      const inside = usageAt(usage, memberPlaces(key, member, usage)[0].options)
      const schema = noted(
        memberSchema(member, inside, key, required),
        inside === usage ? undefined : 'Sent as JSON text.',
      )
      return { names: namesOf(key, member, usage), schema, required }
    })
    const schema = objectSchema(members, { source: usage.source, strict: isStrict(type, usage) })
    return usage.coerce === 'all' && !members.some(({ required }) => required) ? orEmptyList(schema) : schema
  })
}

/** A list or a record. */
function collectionSchema(def: ResolvedDef, item: ResolvedDef, usage: Usage, hint: string): JsonSchema {
  const { min, max } = countBounds(def)
  // Blank items are dropped. Where items are counted, that would not be the count which the schema makes.
  const isCounted = min > 0 || max < Number.POSITIVE_INFINITY
  const each = memberSchema(item, usage, hint, isCounted && mustBeSent(item))
  if (def.type.kind === 'record') {
    const record = { type: 'object', additionalProperties: each }
    return usage.coerce === 'all' && min === 0 ? orEmptyList(record) : record
  }
  const list = { type: 'array', items: each }
  return usage.coerce === 'all' && min <= 1 && max >= 1 ? orLoneItem(list, fieldSchema(item, usage, hint)) : list
}

/** A variant's objects as it reads them: the tag is never null, and only the last default stands in for it. */
function taggedOptions(key: string, options: readonly FieldDef[]): ResolvedDef[] {
  const shapes = options.map((option) => Object.fromEntries(membersOf(resolve(option).type)))
  const implied = shapes.findLast((shape) => shape[key]?.default)
  return shapes.map((shape, index) => {
    const tag = shape[key] as ResolvedDef
    const read = { ...tag, optional: false, nullable: false, default: shape === implied ? tag.default : undefined }
    const option = resolve(options[index] as FieldDef)
    const isAsDeclared = !tag.nullable && (!tag.optional || read.default) && read.default === tag.default
    const type = { ...(option.type as ObjectType), shape: { ...shape, [key]: read } }
    return { ...option, nullable: false, type, named: isAsDeclared ? option.named : undefined }
  })
}
