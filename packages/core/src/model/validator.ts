/** What Roamer takes as another library's schema. Each is recognised by its shape, so Roamer depends on none of them. */
import type { StandardInput, StandardOutput, StandardSchema } from './standard-schema.ts'

/** What `Compile` of typebox 1 gives, or `TypeCompiler.Compile` of @sinclair/typebox. */
export interface TypeBoxValidator<T = unknown, _Fix = unknown> {
  Check(value: unknown): value is T
  Errors(value: unknown): Iterable<unknown>
}

/** What `ajv.compile` gives. */
export interface AjvValidator<T = unknown> {
  (value: unknown): value is T
  readonly schema: unknown
}

/**
 * A Standard Schema, such as one of Zod, Valibot, ArkType or Joi, or a JSON Schema that TypeBox or Ajv has compiled.
 * `Fix` does nothing, but the compiler prints it when it is given something else.
 */
export type Validator<Fix = unknown> = StandardSchema | TypeBoxValidator<unknown, Fix> | AjvValidator

export type CompileFirst = 'Compile a JSON Schema first: Compile(schema) or ajv.compile(schema)'

type Guarded<V> = V extends TypeBoxValidator<infer T> ? T : V extends AjvValidator<infer T> ? T : never

/** The type of what a validator takes. */
export type ValidatorInput<V> = V extends StandardSchema ? StandardInput<V> : Guarded<V>

/** The type of what a validator gives. */
export type ValidatorOutput<V> = V extends StandardSchema ? StandardOutput<V> : Guarded<V>
