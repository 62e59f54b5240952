/** Writes path params and path pairs into a template. */
import { type Datum, distinct, type Entry, isPresent, percentEncode, textOf, unwritable } from './datum.ts'
import { piecesOf } from './delimited.ts'
import type { Param, Template } from './template.ts'

export interface PathEntry extends Entry {
  readonly pairsIn?: string | undefined
}

/** A path, and the params that a router finds in it. */
export interface WrittenPath {
  readonly text: string
  readonly params: ReadonlyMap<string, string | readonly string[]>
}

/** A piece of the path. `datum` is set if it is a value. */
interface Piece {
  readonly text: string
  readonly datum?: Datum | undefined
}

/** The name that a field asks the router for. */
export const paramOf = ({ name, pairsIn }: Pick<PathEntry, 'name' | 'pairsIn'>): string => pairsIn ?? name

/** URL parsers resolve these, escaped or not, so the request would go to another route. */
function checkSegments(text: string, datum: Datum): string {
  if (/(^|\/)(\.|%2e){1,2}(\/|$)/i.test(text)) throw unwritable(datum, 'a path cannot carry "." or ".." as a segment.')
  return text
}

/** Readers drop one trailing slash, so an empty last segment needs another after it. */
const joinSegments = (segments: readonly string[]): string => segments.join('/') + (segments.at(-1) === '' ? '/' : '')

/** What a router makes of a wildcard. */
export const decodedSegments = (text: string): string[] => text.split('/').map(decodeURIComponent)

/** Writes `apple/1/pear/2`. */
export function pairsText(entries: readonly Entry[]): string {
  const segments = distinct(entries).flatMap(({ name, datum }) => {
    if ('entries' in datum) throw unwritable(datum, 'a path pair cannot carry an object.')
    const value = piecesOf(datum, {}, 'a path', (text) => percentEncode(text, datum)).join(',')
    return [percentEncode(name, datum), value].map((segment) => checkSegments(segment, datum))
  })
  return joinSegments(segments)
}

/** Writes one param in its style. */
function paramText({ name, options, datum }: Entry, wildcard: boolean): string {
  const { style, explode, separator } = options
  const encode = (text: string): string => percentEncode(text, datum)
  const isRow = 'items' in datum || 'entries' in datum
  if (wildcard && style === undefined && !isRow) return textOf(datum, 'a path').split('/').map(encode).join('/')
  const dotted = style === 'label' && explode === true && isRow
  const pieces = piecesOf(datum, options, 'a path', (text) =>
    dotted ? encode(text).replaceAll('.', '%2E') : encode(text),
  )
  if (wildcard && style === undefined && separator === undefined) return joinSegments(pieces)

  const text = pieces.join(dotted ? '.' : separator && separator !== ',' ? encode(separator) : ',')
  if (style !== 'matrix') return style === 'label' ? `.${text}` : text
  const start = `;${encode(name)}`
  if (explode && (datum.kind === 'list' ? pieces.length > 0 : isRow))
    return pieces.map((piece) => (datum.kind === 'list' ? `${start}=${piece}` : `;${piece}`)).join('')
  return text === '' ? start : `${start}=${text}`
}

const isFor = (name: string, param: Param): boolean =>
  name === param.name || (param.wildcard && (name === '*' || name === '0'))

/** Fills in a template's params. `entries` are all the fields that can be read from the path. */
export function writePath({ origin, path }: Template, entries: readonly PathEntry[]): WrittenPath {
  const params = new Map<string, string | readonly string[]>()
  const fill = (param: Param): Piece[] => {
    const readers = entries.filter((entry) => isFor(paramOf(entry), param))
    const given = readers.filter(isPresent)
    const pairs = given.filter(({ pairsIn }) => pairsIn !== undefined)
    const own = given.find(({ pairsIn }) => pairsIn === undefined)
    const text = own ? paramText(own, param.wildcard) : pairsText(pairs)
    const datum = (given[0] ?? readers[0])?.datum
    if (text === '' && param.around && !own) return []
    if (text === '' && !param.mayBeEmpty) {
      if (!datum) throw new TypeError(`No field of the schema gives the param "${param.name}". Write it into the url.`)
      throw unwritable(datum, `the param "${param.name}" of the url cannot be empty.`)
    }
    const segments = decodedSegments(text)
    for (const reader of readers) params.set(paramOf(reader), param.wildcard ? segments : segments.join('/'))
    const [before = '', after = ''] = param.around ?? []
    return [{ text: before }, { text, datum }, { text: after }]
  }

  const pieces = path.flatMap((piece) => (typeof piece === 'string' ? [{ text: piece }] : fill(piece)))
  const homeless = entries.find((entry) => isPresent(entry) && !params.has(paramOf(entry)))
  if (homeless) throw unwritable(homeless.datum, `the url has no param "${paramOf(homeless)}".`)
  checkOptionals(path, entries, params)
  for (const segment of bySegment(pieces)) checkSegment(segment)
  const text = textOfPieces(pieces)
  const first = pieces.find(({ datum }) => datum)?.datum
  if (origin === '' && first && text.startsWith('//'))
    throw unwritable(first, 'a path that starts with two slashes would name another host.')
  return { text, params }
}

const textOfPieces = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('')

/** In `/:a?/:b?` a router gives a lone value to `a`. */
function checkOptionals(path: Template['path'], entries: readonly PathEntry[], params: WrittenPath['params']): void {
  const givenFor = (param: Param): PathEntry | undefined =>
    entries.find((entry) => isFor(paramOf(entry), param) && params.has(paramOf(entry)))
  for (const [index, piece] of path.entries()) {
    const previous = path[index - 1]
    if (typeof piece === 'string' || typeof previous !== 'object' || !previous.around || givenFor(previous)) continue
    const entry = piece.around?.[0] === previous.around[0] ? givenFor(piece) : undefined
    if (entry) throw unwritable(entry.datum, `without "${previous.name}" before it, it would be read as that param.`)
  }
}

/** Cuts at the template's own slashes. */
function bySegment(pieces: readonly Piece[]): Piece[][] {
  const segments: Piece[][] = [[]]
  for (const piece of pieces) {
    if (piece.datum || !piece.text.includes('/')) segments.at(-1)?.push(piece)
    else segments.push([piece])
  }
  return segments
}

function checkSegment(pieces: readonly Piece[]): void {
  const values = pieces.filter((piece): piece is Piece & { datum: Datum } => piece.datum !== undefined)
  const [first, last] = [values[0], values.at(-1)]
  if (!first || !last) return
  checkSegments(textOfPieces(pieces), first.datum)
  // In `/:from-:to`, routers differ on which of several dashes is the route's own.
  const between = pieces.slice(pieces.indexOf(first), pieces.indexOf(last)).filter(({ datum }) => !datum)
  const clash = values.find(({ text }) => between.some((mark) => mark.text !== '' && text.includes(mark.text)))
  if (clash) throw unwritable(clash.datum, 'it holds the text that parts it from another param of the segment.')
}
