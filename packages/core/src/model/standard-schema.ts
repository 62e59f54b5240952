/** The part of Standard Schema v1, and of Standard JSON Schema v1, that Roamer uses. */
export interface StandardSchema<In = unknown, Out = In> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly validate: (value: unknown) => StandardResult<Out> | Promise<StandardResult<Out>>
    readonly types?: { readonly input: In; readonly output: Out } | undefined
    readonly jsonSchema?: {
      input(options: { target: string; libraryOptions?: Record<string, unknown> }): Record<string, unknown>
    }
  }
}

/** The library's own schema, if this one only adds a JSON Schema that the user has supplied. */
export function originalOf(schema: StandardSchema): StandardSchema {
  return schema?.['~standard']?.vendor === 'roamer'
    ? ((schema as { original?: StandardSchema }).original ?? schema)
    : schema
}

/** The key under which an issue that Roamer has made for TypeBox or Ajv holds that library's own error. */
export const CAUSE: unique symbol = Symbol('roamer.cause')

export type StandardResult<Out> =
  { readonly value: Out; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] }

export interface StandardIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

export type CausedIssue = StandardIssue & { readonly [CAUSE]?: object }

export type StandardInput<S extends StandardSchema> = NonNullable<S['~standard']['types']>['input']
export type StandardOutput<S extends StandardSchema> = NonNullable<S['~standard']['types']>['output']
