/** Tells the kinds of validator apart by their shapes. From here on, each is a Standard Schema. */
import type { StandardSchema } from '../model/standard-schema.ts'
import type { Validator } from '../model/validator.ts'
import { isPlainObject } from '../support/own.ts'
import { type Ajv, describedValidator, fromAjv, fromTypeBox, type TypeBox } from './compiled.ts'

type Candidate = Partial<StandardSchema & TypeBox & Pick<Ajv, 'schema' | 'errors'>> | null | undefined

const isStandard = (given: Candidate): boolean => typeof given?.['~standard']?.validate === 'function'
const isTypeBox = (given: Candidate): boolean =>
  typeof given?.Check === 'function' && typeof given.Errors === 'function'
const isAjv = (given: unknown): boolean => typeof given === 'function' && 'schema' in given && 'errors' in given

export const isValidator = (given: unknown): given is Validator =>
  isStandard(given as Candidate) || isTypeBox(given as Candidate) || isAjv(given)

/** A schema from a release of Joi or Zod that came before Standard Schema. */
const isOutdated = (given: unknown): boolean => ['validateAsync', 'safeParseAsync'].some((key) => key in Object(given))

/** Whether it is a validator, or something that the user has taken for one. */
export const isMeantAsValidator = (given: unknown): boolean =>
  isValidator(given) || isOutdated(given) || uncompiledMistake(given) !== undefined

/** What is wrong with something that is given as a validator, if anything. */
export function validatorMistake(given: unknown): string | undefined {
  if (isValidator(given)) return undefined
  if (isOutdated(given)) return 'this schema is no Standard Schema. Upgrade its library: to Joi 18, or to Zod 3.24.'
  return (
    uncompiledMistake(given) ??
    'expected a Standard Schema, such as one from Zod, Valibot, ArkType or Joi, or a validator that TypeBox or Ajv has compiled.'
  )
}

const KEYWORDS = ['$schema', '$ref', 'type', 'properties', 'anyOf', 'oneOf', 'allOf', 'enum', 'const']

/** If it is a JSON Schema, the call that makes a validator of it. */
export function uncompiledMistake(given: unknown): string | undefined {
  if (!isPlainObject(given) || isValidator(given)) return undefined
  const compileWith = (calls: string): string => `a JSON Schema has to be compiled first. Give ${calls}.`
  if (Symbol.for('TypeBox.Kind') in given)
    return compileWith("TypeCompiler.Compile(schema), from '@sinclair/typebox/compiler'")
  const typebox = "Compile(schema), from 'typebox/compile'"
  if ('~kind' in given) return compileWith(typebox)
  // An object of fields may well have one named `type`, but a field is no plain data.
  const isKeyword = (key: string): boolean =>
    typeof given[key] === 'string' || Array.isArray(given[key]) || isPlainObject(given[key])
  return KEYWORDS.some(isKeyword) ? compileWith(`ajv.compile(schema), or ${typebox}`) : undefined
}

/** One for each validator, as its JSON Schema and all that follows from it are worked out once. */
const converted = new WeakMap<object, StandardSchema>()

/** The validator as a Standard Schema. What is no validator comes back as it is, for `validatorMistake` to report. */
export function asStandard(given: unknown): StandardSchema {
  if (isStandard(given as Candidate) || !isValidator(given)) return given as StandardSchema
  const schema = converted.get(given) ?? (isAjv(given) ? fromAjv(given as never) : fromTypeBox(given as TypeBox))
  converted.set(given, schema)
  return schema
}

/** The same validator, with a JSON Schema that the user has supplied. */
export function withJsonSchema(original: StandardSchema, jsonSchema: object): StandardSchema {
  const validate = (value: unknown): ReturnType<StandardSchema['~standard']['validate']> =>
    original['~standard'].validate(value)
  return Object.assign(describedValidator('roamer', validate, jsonSchema, false), { original })
}
