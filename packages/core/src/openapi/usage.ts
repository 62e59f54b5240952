import { pascal } from '../encoding/letter-case.ts'
import type { FieldDef, ObjectType, SchemaOptions, SourceOptions } from '../model/def.ts'
import { BODY_SOURCES, memberPlaces, refusesUnknownKeys, type Setting } from '../model/places.ts'
import { keyOfSettings } from '../support/memo.ts'
import type { Definitions, GivenName } from './definitions.ts'
import type { Owners } from './owners.ts'

/** What holds for everything below one source of a field, or in one response. */
export interface Usage extends Setting {
  /** Values follow the JSON rules, not the text rules. */
  readonly json: boolean
  /** Which JSON values also follow the text rules: strings, or `'all'`. */
  readonly coerce: boolean | 'all'
  /** What is blank has no value. */
  readonly unset: boolean
  /** Unknown keys are refused. */
  readonly strict: boolean
  /** It is the field's result that is described, as JSON, and not what a client sends. */
  readonly isResponse: boolean
  /** It is a body in a format that has no files, which are therefore left out. */
  readonly lacksFiles: boolean
  readonly options: SchemaOptions
  readonly definitions: Definitions
  readonly owners: Owners
}

/** A format of the user's own may carry files, as multipart does. */
export const lacksFiles = (format: string): boolean => format !== 'multipart' && BODY_SOURCES.includes(format)

export function usageOf(
  options: SchemaOptions,
  where: Pick<Usage, 'source' | 'inBody' | 'json' | 'definitions' | 'owners'>,
): Usage {
  const { naming, coerce = false, empty } = options
  const strict = refusesUnknownKeys(options, where.source, where.inBody)
  return {
    ...where,
    naming,
    coerce: where.json && coerce,
    unset: empty === 'unset',
    strict,
    isResponse: false,
    lacksFiles: where.inBody && lacksFiles(where.source),
    options,
  }
}

/** The usage of a field that is described on its own, as JSON. A file keeps its place there. */
export function jsonUsage(options: SchemaOptions, definitions: Definitions, owners: Owners): Usage {
  return { ...usageOf(options, { source: 'json', inBody: true, json: true, definitions, owners }), lacksFiles: false }
}

export function responseUsage(definitions: Definitions, owners: Owners): Usage {
  return { ...jsonUsage({}, definitions, owners), isResponse: true }
}

/** The usage at a place. With `{ style: 'json' }`, the JSON rules hold from there on. */
export function usageAt(usage: Usage, options: SourceOptions | undefined): Usage {
  if (options?.style !== 'json' || usage.json) return usage
  return { ...usage, json: true, coerce: usage.options.coerce ?? false }
}

/** A member's names, in the order they are tried. A result has its key. */
export function namesOf(key: string, def: FieldDef, usage: Usage): string[] {
  return usage.isResponse ? [key] : memberPlaces(key, def, usage).map(({ name }) => name)
}

export function isStrict({ unknownKeys }: ObjectType, usage: Usage): boolean {
  return !usage.isResponse && (unknownKeys ? unknownKeys === 'reject' : usage.strict)
}

const wireForms = new WeakMap<Usage, string>()

/** A field's name, with what tells this wire form of it from the others. */
export function givenName(name: string, usage: Usage): GivenName {
  const { options, definitions: _definitions, owners: _owners, ...rules } = usage
  const wireForm = wireForms.get(usage) ?? keyOfSettings([rules, options.coerce, options.safeText === true])
  wireForms.set(usage, wireForm)
  return { name, form: formOf(usage), wireForm }
}

/** The word for this wire form of a named field, as in `PetInput` and `PetXml`. */
function formOf({ isResponse, source }: Usage): string {
  if (isResponse) return 'Output'
  return source === 'json' ? 'Input' : pascal(source).replace(/\W/g, '')
}
