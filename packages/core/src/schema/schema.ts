import { SchemaError } from '../errors/errors.ts'
import type { FieldDef, SchemaDef, SchemaOptions } from '../model/def.ts'
import { resolve } from '../model/inspect.ts'
import { BODY_SOURCES, type BodySourceName, sourcesOf } from '../model/places.ts'
import type { RoamerRequest } from '../request/request.ts'
import { Field } from './fields/field.ts'
import type { Flat, ShapeInput, ShapeOutput } from './infer.ts'
import type { AnyField, Grouped, InBody, MarksOf, Optional, Shape, Sourced } from './marks.ts'

/** Anything that `compile` and the adapters take. `T` is the result of parsing. */
export interface AnySchema<T = unknown> {
  readonly def: SchemaDef
  readonly shape: Shape
  readonly '~output': T
  readonly '~options': SchemaOptions
}

/** The type of the result that a schema, or a single field, gives. */
export type Infer<S extends { readonly '~output': unknown }> = S['~output']

/**
 * The value that `toRequest` takes: converted values by key. Fields with a default are optional, as
 * are those that a client does not write, such as context fields and `r.rawBody()`.
 */
export type Input<S extends AnySchema> = ShapeInput<{
  [K in keyof S['shape']]: SourceOf<S['shape'][K], S['~options']> extends ClientSource
    ? S['shape'][K]
    : S['shape'][K] & Optional
}>

type ClientSource = 'query' | 'header' | 'cookie' | 'path' | 'pathPairs' | BodySourceName

/** A field's first source. */
export type SourceOf<F, Options> = F extends Sourced ? F['~source'] : Options extends { from: infer S } ? S : 'body'

type IsBody<F, Options> = F extends InBody ? true : SourceOf<F, Options> extends BodySourceName ? true : false

type PartialShape<S extends Shape, Options> = {
  [K in keyof S]: IsBody<S[K], Options> extends true
    ? Field<S[K]['~output'], S[K]['~input']> & MarksOf<S[K], '~default'> & Optional
    : S[K]
}

type GroupsOf<F> = F extends Grouped<never> ? keyof F['~groups'] & string : never

type GroupShape<S, Name> = { [K in keyof S as [GroupsOf<S[K]> & Name] extends [never] ? never : K]: S[K] }

/** A schema whose result is settled by `after`. Its fields can no longer change. */
export class FinalSchema<S extends Shape, Options extends SchemaOptions, T> {
  /** For inference only. */
  declare readonly '~output': T
  /** For inference only. */
  declare readonly '~options': Options
  /** The fields by key. Spread it into another schema to reuse them. */
  readonly shape: S
  /** The schema as plain data. Its layout is internal. */
  readonly def: SchemaDef

  constructor(shape: S, options: SchemaOptions, after: SchemaDef['after'] = []) {
    this.shape = Object.freeze({ ...shape })
    this.def = Object.freeze({ fields: definitionsOf(shape), options: Object.freeze({ ...options }), after })
    Object.freeze(this)
  }

  /**
   * Runs once every field is valid, for cross-field checks and computed fields. What it returns is
   * the result. May be async. Throw a `FieldError` to answer 400.
   */
  after<Next>(next: (value: T, request: RoamerRequest) => Next): FinalSchema<S, Options, Awaited<Next>> {
    return new FinalSchema(this.shape, this.def.options, [...this.def.after, next])
  }
}

/** The description of a request, from `r.schema()`. Immutable: every method returns a new one. */
export class Schema<S extends Shape, Options extends SchemaOptions = SchemaOptions> extends FinalSchema<
  S,
  Options,
  ShapeOutput<S>
> {
  /** Adds or replaces fields, and keeps the options. */
  extend<More extends Shape>(shape: More): Schema<Flat<Omit<S, keyof More> & More>, Options> {
    return this.reshaped(Object.entries({ ...this.shape, ...shape }))
  }

  /** Makes every body field optional with no default, for PATCH. */
  partial(): Schema<PartialShape<S, Options>, Options> {
    const { options } = this.def
    return this.reshaped(
      Object.entries(this.shape).map(([key, field]) => {
        const inBody = sourcesOf(resolve(field.def), options).some(({ source }) => BODY_SOURCES.includes(source))
        return [key, inBody ? new Field({ ...field.def, optional: true, default: undefined }) : field]
      }),
    )
  }

  /** Keeps the fields that `.groups()` put in any of these groups. */
  group<Name extends GroupsOf<S[keyof S]>>(...names: Name[]): Schema<GroupShape<S, Name>, Options> {
    const fields = Object.entries(this.shape).filter(([, { def }]) => names.some((name) => def.groups?.includes(name)))
    const empty = names.find((name) => !fields.some(([, { def }]) => def.groups?.includes(name)))
    if (empty !== undefined)
      throw new SchemaError(`No field is in the group "${empty}". Add one with .groups('${empty}').`)
    return this.reshaped(fields)
  }

  private reshaped<Next extends Shape>(fields: [string, AnyField][]): Schema<Next, Options> {
    return new Schema(Object.fromEntries(fields) as Next, this.def.options)
  }
}

/** A field's definition. Anything else becomes a mistake, which is thrown once it has a name. */
export function definitionOf(field: unknown): FieldDef {
  if (field instanceof Field) return field.def
  const mistake =
    field instanceof FinalSchema
      ? 'a schema is not a field. Nest it as r.object(Schema.shape).'
      : "expected a field, such as r.string(). Wrap another library's schema in r.standard()."
  return { type: { kind: 'unknown' }, sources: [], steps: [], mistake }
}

/** The definitions of a shape's fields, by key. */
export function definitionsOf(shape: Shape): Readonly<Record<string, FieldDef>> {
  return Object.freeze(Object.fromEntries(Object.entries(shape).map(([key, field]) => [key, definitionOf(field)])))
}
