import type { CookieOptions, FieldDef, PathStyle, QueryStyle, SourceDef, SourceOptions } from '../../model/def.ts'
import type { InBody, WithJsonSource, WithSource } from '../marks.ts'
import { SPELLED, sourceOptionsMistake } from './source-options.ts'

type QueryOptions = SourceOptions<QueryStyle>
type HeaderOptions = SourceOptions<'simple' | 'json'>
type JsonOptions = { readonly style: 'json' }
type SignedOptions = CookieOptions & { readonly signed: true }

/**
 * The methods that say where a field comes from. They chain: the first source that has a value wins.
 * A name defaults to the field's key, after the schema's `naming`.
 */
export class Sources {
  /** The field as plain data. Its layout is internal. */
  readonly def: FieldDef

  constructor(def: FieldDef) {
    this.def = Object.freeze(def)
    Object.freeze(this)
  }

  /** Reads a query parameter. */
  query<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'query', Name>
  query<Name extends string | undefined = undefined>(
    name: Name,
    options: JsonOptions,
  ): WithJsonSource<this, 'query', Name>
  query(options: JsonOptions): WithJsonSource<this, 'query', undefined>
  query<Name extends string | undefined = undefined>(
    name?: Name,
    options?: QueryOptions,
  ): WithSource<this, 'query', Name>
  query(options: QueryOptions): WithSource<this, 'query', undefined>
  query(...given: unknown[]): unknown {
    return this.readFrom('query', { source: 'query' }, given)
  }

  /** Reads a header, in any letter case. The name defaults to the key in kebab case. */
  header<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'header', Name>
  header<Name extends string | undefined = undefined>(
    name: Name,
    options: JsonOptions,
  ): WithJsonSource<this, 'header', Name>
  header(options: JsonOptions): WithJsonSource<this, 'header', undefined>
  header<Name extends string | undefined = undefined>(
    name?: Name,
    options?: HeaderOptions,
  ): WithSource<this, 'header', Name>
  header(options: HeaderOptions): WithSource<this, 'header', undefined>
  header(...given: unknown[]): unknown {
    return this.readFrom('header', { source: 'header' }, given)
  }

  /** Reads a cookie: the first of that name, or all of them for a list. */
  cookie<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'cookie', Name>
  cookie<Name extends string | undefined = undefined>(
    name: Name,
    options: SignedOptions,
  ): WithSource<this, 'signedCookie', Name>
  cookie(options: SignedOptions): WithSource<this, 'signedCookie', undefined>
  cookie<Name extends string | undefined = undefined>(
    name: Name,
    options: JsonOptions,
  ): WithJsonSource<this, 'cookie', Name>
  cookie(options: JsonOptions): WithJsonSource<this, 'cookie', undefined>
  cookie<Name extends string | undefined = undefined>(
    name?: Name,
    options?: CookieOptions,
  ): WithSource<this, 'cookie', Name>
  cookie(options: CookieOptions): WithSource<this, 'cookie', undefined>
  cookie(...given: unknown[]): unknown {
    return this.readFrom('cookie', { source: 'cookie' }, given)
  }

  /** Reads a param of the route. The name `'*'` is the route's wildcard on every framework. */
  path<Name extends string | undefined = undefined>(
    name?: Name,
    options?: SourceOptions<PathStyle>,
  ): WithSource<this, 'path', Name>
  path(options: SourceOptions<PathStyle>): WithSource<this, 'path', undefined>
  path(...given: unknown[]): unknown {
    return this.readFrom('path', { source: 'path' }, given)
  }

  /** Reads one pair of `/apple/1/pear/2` from the wildcard param `param`. */
  pathPairs<Name extends string | undefined = undefined>(
    param: string,
    name?: Name,
  ): WithSource<this, 'pathPairs', Name>
  pathPairs(param: string, ...given: unknown[]): unknown {
    return this.readFrom('pathPairs', { source: 'path', pairsIn: param }, given)
  }

  /** Reads what earlier middleware left. A client cannot supply it. */
  context<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'context', Name>
  context(...given: unknown[]): unknown {
    return this.readFrom('context', { source: 'context' }, given)
  }

  /** Reads from a parser of your own by its `source`, or from a decoder by its `format`. */
  from<Source extends string, Name extends string | undefined = undefined>(
    source: Source,
    name?: Name,
  ): WithSource<this, Source, Name>
  from(source: string, ...given: unknown[]): unknown {
    return this.readFrom('from', { source }, given)
  }

  /** Reads from the body, in whichever accepted format arrives. */
  body<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'body', Name> & InBody
  body(...given: unknown[]): unknown {
    return this.readFrom('body', { source: 'body' }, given)
  }

  /** Reads from a JSON body. */
  json<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'json', Name> & InBody
  json(...given: unknown[]): unknown {
    return this.readFrom('json', { source: 'json' }, given)
  }

  /** Reads from an XML body: a child's local name, `'@attribute'`, `'#text'` or a path such as `'items>item'`. */
  xml<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'xml', Name> & InBody
  xml(...given: unknown[]): unknown {
    return this.readFrom('xml', { source: 'xml' }, given)
  }

  /** Reads from a URL-encoded form. */
  form<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'form', Name> & InBody
  form<Name extends string | undefined = undefined>(
    name: Name,
    options: JsonOptions,
  ): WithJsonSource<this, 'form', Name> & InBody
  form(options: JsonOptions): WithJsonSource<this, 'form', undefined> & InBody
  form<Name extends string | undefined = undefined>(
    name?: Name,
    options?: QueryOptions,
  ): WithSource<this, 'form', Name> & InBody
  form(options: QueryOptions): WithSource<this, 'form', undefined> & InBody
  form(...given: unknown[]): unknown {
    return this.readFrom('form', { source: 'form' }, given)
  }

  /** Reads from a multipart body. */
  multipart<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'multipart', Name> & InBody
  multipart(...given: unknown[]): unknown {
    return this.readFrom('multipart', { source: 'multipart' }, given)
  }

  /** Makes the body itself the value. A string, bytes or a file takes any media type. */
  wholeBody(): WithSource<this, 'body', null> & InBody
  wholeBody(options?: unknown): unknown {
    return this.readFrom('wholeBody', { source: 'body', takes: 'whole' }, [undefined, options])
  }

  /** Makes the whole query the value of an object, a record or a Standard Schema. */
  wholeQuery(): WithSource<this, 'query', null>
  wholeQuery(options?: unknown): unknown {
    return this.readFrom('wholeQuery', { source: 'query', takes: 'whole' }, [undefined, options])
  }

  /** Adds a source. `given` are the method's arguments: a name, options, or both. */
  private readFrom(method: string, source: SourceDef, [first, second]: readonly unknown[]): unknown {
    const hasName = typeof first !== 'object' || first === null
    const all = hasName ? [second] : [first, second]
    const mistake = all.map((each) => sourceOptionsMistake(method, each, this.def.type)).find(Boolean)
    const { signed, ...options }: SourceOptions & CookieOptions = Object.assign({}, ...all)
    const name = hasName ? ((first ?? undefined) as string | undefined) : undefined
    const added = SPELLED.includes(method) ? { ...source, name, options, signed } : { ...source, name }
    return this.with({ sources: [...this.def.sources, added], ...(mistake && { mistake }) })
  }

  protected source<Marked>(source: SourceDef): Marked {
    return this.with({ sources: [...this.def.sources, source] })
  }

  /** A field of the same class, with changes. The caller states its marks, which exist only in types. */
  protected with<Marked = this>(changes: Partial<FieldDef>): Marked {
    const SameClass = this.constructor as new (def: FieldDef) => Marked
    return new SameClass({ ...this.def, ...changes })
  }
}
