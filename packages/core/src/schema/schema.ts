import { satisfies } from '../checks/predicate.ts'
import { SchemaError } from '../errors/errors.ts'
import type { CrossCheck, FieldDef, SchemaDef, SchemaOptions } from '../model/def.ts'
import type { Destination, IncomingFile } from '../model/file.ts'
import { resolve } from '../model/inspect.ts'
import { BODY_SOURCES, type BodySourceName, sourcesOf } from '../model/places.ts'
import type { RoamerRequest } from '../request/request.ts'
import { isFunctionOrAbsent } from './fields/file.ts'
import type { Flat, ItemOutput, ShapeInput, ShapeOutput } from './infer.ts'
import type { AnyField, Grouped, InBody, Optional, Shape, Sourced } from './marks.ts'
import { adaptedCheck, isDeep, isGuarded, type OptionalField, optionalField, type PartialOptions } from './partial.ts'
import { checkKeys, definitionsOf, omitted, picked } from './shape.ts'
import { checkNeeds, type FileKey, storedBy, type WithStored } from './store.ts'

/**
 * Anything that `compile` and the adapters take. `T` is the result of parsing.
 * `_Fix` does nothing, but the compiler prints it when it is given something else.
 */
export interface AnySchema<T = unknown, _Fix = 'Wrap fields in r.schema(), and a validator in r.request({ body })'> {
  readonly def: SchemaDef
  readonly shape: Shape
  readonly '~output': T
  readonly '~options': SchemaOptions
}

/** The type of the result that a schema, or a single field, gives. */
export type Infer<S extends { readonly '~output': unknown }> =
  S['~output'] | (S extends AnyField ? ItemOutput<S> : S['~output'])

/**
 * The value that `toRequest` takes: converted values by key. Fields with a default are optional, as
 * are those that a client does not write, such as context fields and `r.rawBody()`.
 */
export type Input<S extends AnySchema> = ShapeInput<{
  [K in keyof S['shape']]: SourceOf<S['shape'][K], S['~options']> extends ClientSource
    ? S['shape'][K]
    : S['shape'][K] & Optional
}>

type ClientSource = 'bearer' | 'basic' | 'query' | 'header' | 'cookie' | 'path' | 'pathPairs' | BodySourceName

/** A field's first source. */
export type SourceOf<F, Options> = F extends Sourced ? F['~source'] : Options extends { from: infer S } ? S : 'body'

type IsBody<F, Options> = F extends InBody ? true : SourceOf<F, Options> extends BodySourceName ? true : false

type PartialShape<S extends Shape, Options, Deep extends boolean> = {
  [K in keyof S]: IsBody<S[K], Options> extends true ? OptionalField<S[K], Deep> : S[K]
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

  constructor(shape: S, options: SchemaOptions, checks: SchemaDef['checks'] = [], after: SchemaDef['after'] = []) {
    this.shape = Object.freeze({ ...shape })
    this.def = Object.freeze({ fields: definitionsOf(shape), options: Object.freeze({ ...options }), checks, after })
    checkNeeds(this.def.fields)
    Object.freeze(this)
  }

  /**
   * Runs once every field is valid, for cross-field checks and computed fields. What it returns is
   * the result. May be async. Throw a `FieldError` to answer 400.
   */
  after<Next>(next: (value: T, request: RoamerRequest) => Next): FinalSchema<S, Options, Awaited<Next>> {
    return new FinalSchema(this.shape, this.def.options, this.def.checks, [...this.def.after, next])
  }
}

/** The description of a request, from `r.schema()`. Immutable: every method returns a new one. */
export class Schema<S extends Shape, Options extends SchemaOptions = SchemaOptions> extends FinalSchema<
  S,
  Options,
  ShapeOutput<S>
> {
  /**
   * Refuses a request for which `predicate` is falsy, and blames the first key. It runs as soon as
   * these fields are valid, whatever the others are, and is given only them. May be async.
   */
  check<Key extends keyof S & string>(
    keys: readonly [Key, ...Key[]],
    predicate: (fields: ShapeOutput<Pick<S, Key>>) => unknown,
    message?: string,
  ): Schema<S, Options> {
    if (!Array.isArray(keys) || keys.length === 0)
      throw new SchemaError("check() on a schema first takes the keys that it reads, such as ['confirm', 'password'].")
    checkKeys('check', this.shape, keys)
    const { options, checks } = this.def
    return new Schema(this.shape, options, [...checks, { keys: [...keys], apply: satisfies(predicate, message) }])
  }

  /**
   * As `r.file().store()`, for a `save` that needs other fields. It is given them bound and valid. `key` is a file or
   * a list of files. The file is streamed if the fields come before it, and otherwise waits until the body has ended.
   *
   * @example
   * Upload.store('photo', ['user'], (file, { user }) => put(user.id, file.stream), { discard: remove })
   */
  store<Key extends FileKey<S>, Stored, Need extends Exclude<keyof S & string, Key> = never>(
    key: Key,
    needs: readonly Need[],
    save: (file: IncomingFile, fields: ShapeOutput<Pick<S, Need>>, request: RoamerRequest) => Stored,
    { discard }: { readonly discard?: ((value: Awaited<Stored>) => unknown) | undefined } = {},
  ): Schema<WithStored<S, Key, Awaited<Stored>>, Options> {
    if (!Array.isArray(needs) || typeof save !== 'function' || !isFunctionOrAbsent(discard))
      throw new SchemaError(
        "store() on a schema takes keys and functions, as in store('photo', ['user'], save, { discard }).",
      )
    checkKeys('store', this.shape, [key, ...needs])
    const { fields, checks } = this.def
    const destination: Destination = {
      save: save as Destination['save'],
      discard,
      needs: Object.fromEntries(needs.map((need) => [need, fields[need]])),
    }
    const onFile = (check: CrossCheck): CrossCheck =>
      check.keys.includes(key) ? { ...check, unstored: [...(check.unstored ?? []), key] } : check
    return this.reshaped(
      Object.entries({ ...this.shape, [key]: storedBy(fields, key, destination) }),
      checks.map(onFile),
    )
  }

  /** Keeps these fields only, and the options. */
  pick<Key extends keyof S & string>(...keys: Key[]): Schema<Flat<Pick<S, Key>>, Options> {
    return this.reshaped(Object.entries(picked(this.shape, keys)))
  }

  /** Leaves these fields out, and keeps the options. */
  omit<Key extends keyof S & string>(...keys: Key[]): Schema<Flat<Omit<S, Key>>, Options> {
    return this.reshaped(Object.entries(omitted(this.shape, keys)))
  }

  /** Adds or replaces fields, and keeps the options. */
  extend<More extends Shape>(shape: More): Schema<Flat<Omit<S, keyof More> & More>, Options> {
    return this.reshaped(Object.entries({ ...this.shape, ...shape }))
  }

  /**
   * Makes every body field optional with no default or fallback, for PATCH. A field that may also come from credentials
   * or the context stays as it is. A `check` then runs only if its fields were sent.
   */
  partial<Deep extends boolean = false>(
    options?: PartialOptions<Deep>,
  ): Schema<PartialShape<S, Options, Deep>, Options> {
    const deep = isDeep(options)
    const isPatched = (key: string): boolean => {
      const def = resolve(this.def.fields[key] as FieldDef)
      return !isGuarded(def) && sourcesOf(def, this.def.options).some(({ source }) => BODY_SOURCES.includes(source))
    }
    return this.reshaped(
      Object.entries(this.shape).map(([key, field]) => [key, isPatched(key) ? optionalField(field, deep) : field]),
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

  /** A check stays while all its keys do. */
  private reshaped<Next extends Shape>(fields: [string, AnyField][], checks = this.def.checks): Schema<Next, Options> {
    const shape = Object.fromEntries(fields) as Next
    const definitions = definitionsOf(shape)
    const kept = checks
      .filter(({ keys }) => keys.every((key) => Object.hasOwn(shape, key)))
      .map((check) => adaptedCheck(check, this.def.fields, definitions))
    return new Schema(shape, this.def.options, kept)
  }
}
