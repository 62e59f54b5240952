import type { CookieOptions, FieldDef, PathStyle, QueryStyle, SourceDef, SourceOptions } from '../../model/def.ts'
import type { InBody, WithJsonSource, WithSource } from '../marks.ts'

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
  query(name?: string | QueryOptions, options?: QueryOptions): unknown {
    return this.spelled('query', name, options)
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
  header(name?: string | SourceOptions, options?: SourceOptions): unknown {
    return this.spelled('header', name, options)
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
  cookie(first?: string | CookieOptions, second?: CookieOptions): unknown {
    const [name, { signed, ...options } = {}] = typeof first === 'object' ? [undefined, first] : [first, second]
    return this.source({ source: 'cookie', name, options, signed })
  }

  /** Reads a param of the route. The name `'*'` is the route's wildcard on every framework. */
  path<Name extends string | undefined = undefined>(
    name?: Name,
    options?: SourceOptions<PathStyle>,
  ): WithSource<this, 'path', Name>
  path(options: SourceOptions<PathStyle>): WithSource<this, 'path', undefined>
  path(name?: string | SourceOptions, options?: SourceOptions): unknown {
    return this.spelled('path', name, options)
  }

  /** Reads one pair of `/apple/1/pear/2` from the wildcard param `param`. */
  pathPairs<Name extends string | undefined = undefined>(
    param: string,
    name?: Name,
  ): WithSource<this, 'pathPairs', Name> {
    return this.source({ source: 'path', name, pairsIn: param })
  }

  /** Reads what earlier middleware left. A client cannot supply it. */
  context<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'context', Name> {
    return this.source({ source: 'context', name })
  }

  /** Reads from a parser of your own by its `source`, or from a decoder by its `format`. */
  from<Source extends string, Name extends string | undefined = undefined>(
    source: Source,
    name?: Name,
  ): WithSource<this, Source, Name> {
    return this.source({ source, name })
  }

  /** Reads from the body, in whichever accepted format arrives. */
  body<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'body', Name> & InBody {
    return this.source({ source: 'body', name })
  }

  /** Reads from a JSON body. */
  json<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'json', Name> & InBody {
    return this.source({ source: 'json', name })
  }

  /** Reads from an XML body: a child's local name, `'@attribute'`, `'#text'` or a path such as `'items>item'`. */
  xml<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'xml', Name> & InBody {
    return this.source({ source: 'xml', name })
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
  form(name?: string | QueryOptions, options?: QueryOptions): unknown {
    return this.spelled('form', name, options)
  }

  /** Reads from a multipart body. */
  multipart<Name extends string | undefined = undefined>(name?: Name): WithSource<this, 'multipart', Name> & InBody {
    return this.source({ source: 'multipart', name })
  }

  /** Makes the body itself the value. A string, bytes or a file takes any media type. */
  wholeBody(): WithSource<this, 'body', null> & InBody {
    return this.source({ source: 'body', takes: 'whole' })
  }

  /** Makes the whole query the value of an object, a record or a Standard Schema. */
  wholeQuery(): WithSource<this, 'query', null> {
    return this.source({ source: 'query', takes: 'whole' })
  }

  private spelled(
    source: string,
    name: string | SourceOptions | undefined,
    options: SourceOptions | undefined,
  ): unknown {
    return this.source(
      typeof name === 'object' ? { source, options: { ...name } } : { source, name, options: { ...options } },
    )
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
