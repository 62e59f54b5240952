/** `r.request`: a schema with one field for each part of a request. */
import { kebab } from '../encoding/letter-case.ts'
import { SchemaError } from '../errors/errors.ts'
import type { FieldDef, SourceDef, TypeDef } from '../model/def.ts'
import { resolve } from '../model/inspect.ts'
import type { Validator, ValidatorInput, ValidatorOutput } from '../model/validator.ts'
import { isMeantAsValidator } from '../standard/recognize.ts'
import { isPlainObject } from '../support/own.ts'
import { Field } from './fields/field.ts'
import type { Given } from './infer.ts'
import type { AnyField, Defaulted, From, InBody, MarksOf, RequestPart, Shape } from './marks.ts'
import { definitionOf, standardDefinition } from './shape.ts'

/** The source of each part. */
const SOURCES = { params: 'path', query: 'query', headers: 'header', cookies: 'cookie', body: 'body' } as const
type PartName = keyof typeof SOURCES

/** A field or a validator. `Fix` does nothing, but the compiler prints it when it is given something else. */
export type Part<Fix = unknown> = AnyField<Fix> | Validator<Fix>

export type PartFix = 'Compile a JSON Schema with Compile() or ajv.compile(), and wrap fields in r.object()'

/**
 * The parts of a request, each of which is an `Each`. That is a type parameter of `r.request`, although it is always a
 * `Part`: with a known type in its place, TypeScript would infer from that what `Compile(schema)` gives.
 */
export type RequestParts<Parts, Each> = {
  readonly [Name in keyof Parts]: Name extends PartName
    ? Each
    : 'The parts are params, query, headers, cookies and body'
}

/** Joi says `any`. And whether a part may be absent is not the validator's to decide. */
type Present<Input> = unknown extends Input ? unknown : Exclude<Input, undefined>

type FieldOf<P> = P extends AnyField
  ? Field<P['~output'], P['~input']> & MarksOf<P, '~source' | '~name'>
  : Field<ValidatorOutput<P>, Present<ValidatorInput<P>>>

/** A client need not give a part outside the body whose keys are all optional. */
type Presence<F> = F extends AnyField ? (Record<never, never> extends Given<F['~input']> ? Defaulted : unknown) : never

type PartField<F, Name extends PartName> = F &
  From<(typeof SOURCES)[Name], null> &
  RequestPart &
  (Name extends 'body' ? InBody : Presence<F>)

/** The fields of `r.request`. */
export type RequestShape<Parts> = {
  -readonly [Name in keyof Parts & PartName]: PartField<FieldOf<NonNullable<Parts[Name]>>, Name>
}

export function requestShape(parts: unknown): Shape {
  const names = Object.keys(SOURCES).join(', ')
  if (!isPlainObject(parts)) throw new SchemaError(`r.request() takes the parts by name. They are ${names}.`)
  const stranger = Object.keys(parts).find((name) => !Object.hasOwn(SOURCES, name))
  if (stranger !== undefined)
    throw new SchemaError(
      `"${stranger}" is not a part of r.request(). They are ${names}. Add other fields with extend().`,
    )
  const given = Object.entries(parts).filter(([, part]) => part !== undefined)
  return Object.fromEntries(given.map(([name, part]) => [name, new Field(partOf(part, SOURCES[name as PartName]))]))
}

function partOf(given: unknown, source: string): FieldDef {
  const def = isMeantAsValidator(given) ? standardDefinition(given) : definitionOf(given)
  // A body may name its formats, as in `.xml()`. Having said `.wholeQuery()` already does no harm.
  const own = def.sources.filter((each) => each.source !== source || each.takes !== 'whole')
  const isFormat = ({ source, name, takes }: SourceDef): boolean =>
    name === undefined && !takes && !['context', ...Object.values(SOURCES)].includes(source)
  if (!own.every((each) => source === 'body' && isFormat(each)))
    return { ...def, mistake: 'a part of r.request() has its source already. Add a field with another by extend().' }
  const type = source === 'header' ? withHeaderNames(def.type) : def.type
  return { ...def, type, sources: [...own, { source, takes: 'whole', isPart: true }] }
}

/** Names an object's members as a header is named at the top of a schema: `requestId` is `request-id`. */
function withHeaderNames(type: TypeDef): TypeDef {
  if (type.kind !== 'object') return type
  const named = ([key, member]: [string, FieldDef]): [string, FieldDef] => {
    const def = resolve(member)
    const sources = def.sources.length > 0 ? def.sources : [{ source: 'header' }]
    return [key, { ...def, sources: sources.map((each: SourceDef) => ({ ...each, name: each.name ?? kebab(key) })) }]
  }
  return { ...type, shape: Object.fromEntries(Object.entries(type.shape).map(named)) }
}
