/** Turns the parts of one body into pairs, within the limits. */
import { baseName } from '../../encoding/file-name.ts'
import { Failure } from '../../errors/failure.ts'
import { refusal } from '../../errors/refusal.ts'
import type { FileRoute } from '../../model/file.ts'
import type { Wanted } from '../../model/wanted.ts'
import { decodedPair, type Pair } from '../../nodes/pairs/pair.ts'
import { PairNode } from '../../nodes/pairs/pair-node.ts'
import { PairSource } from '../../nodes/pairs/pair-source.ts'
import { asNode } from '../../nodes/value-node.ts'
import type { RoamerBody } from '../../request/body.ts'
import { type Limits, overLimit } from '../../request/limits.ts'
import { isPlaceholder } from '../../scalars/placeholder-file.ts'
import { Chunks, concat } from '../../support/chunks.ts'
import type { ArrivingFile, FileHeader } from '../../uploads/arriving-file.ts'
import type { FormCharset } from '../form-charset.ts'
import { LateCharset } from './late-charset.ts'
import { type PartHeaders, partValue, readPartHeaders, UNREADABLE_NAME } from './part.ts'
import { DISCARDED, PartsNode } from './parts-node.ts'
import { type LineEnd, type PartSink, PartSplitter } from './split.ts'
import { hasWideNames, meantName, UNEXPECTED_FILE, type Use, useOf } from './use.ts'

/** Bytes of text parts that no field names but that are kept all the same, for a CSRF check or a later roamer. */
const SPARE_TEXT = 16 * 1024
/** Bytes of headers that any part may have. What parts have beyond that is bounded in all, as headers are slow to read. */
const USUAL_HEADERS = 256
const LONG_HEADERS = 1024 * 1024

const NO_ROUTE: FileRoute = { readers: [] }

/** What is known at start-up. */
export interface PartRules {
  readonly wanted: Wanted
  readonly charsets: FormCharset
  /** The charset's field is left out of the pairs. */
  readonly hidesField: boolean
}

/** A part takes its place in the order at once, and its value when that is known. */
type Place = { -readonly [K in keyof Pair]: Pair[K] }

export class Parts {
  readonly root: PartsNode
  readonly splitter: PartSplitter
  readonly charset: LateCharset
  private readonly rules: PartRules
  private readonly limits: Limits
  private readonly source: PairSource
  private readonly openFile: (header: FileHeader) => ArrivingFile
  private files = 0
  private textBytes = 0
  private spareBytes = 0
  private longHeaderBytes = 0

  constructor({ parameters, limits }: RoamerBody, rules: PartRules, openFile: Parts['openFile']) {
    const boundary = parameters.get('boundary')
    if (!boundary) throw refusal('body', 'multipart.noBoundary')
    this.rules = rules
    this.limits = limits
    this.openFile = openFile
    this.source = new PairSource('body', limits)
    this.root = new PartsNode(this.source, [])
    this.charset = new LateCharset(rules.charsets, parameters.get('charset'))
    this.splitter = new PartSplitter(boundary, (bytes, lineEnd) => this.open(bytes, lineEnd))
  }

  private open(bytes: Uint8Array, lineEnd: LineEnd): PartSink | undefined {
    this.source.count(1)
    this.longHeaderBytes += Math.max(0, bytes.length - USUAL_HEADERS)
    const max = Math.max(LONG_HEADERS, this.limits.body)
    if (this.longHeaderBytes > max) throw refusal('body', 'multipart.totalHeaders', { max })
    const headers = this.headersOf(bytes, lineEnd)
    this.countText(headers.name.length)
    const copy = this.charset.copyInDoubt(bytes)
    const again = copy && (() => this.headersOf(copy, lineEnd))
    return headers.fileName === '' ? onFirstByte(() => this.sinkFor(headers, again)) : this.sinkFor(headers, again)
  }

  private headersOf(bytes: Uint8Array, lineEnd: LineEnd): PartHeaders {
    const headers = readPartHeaders(bytes, this.charset.decodeHeaders(bytes), lineEnd)
    const name = meantName(headers.name, this.rules.wanted.fields)
    this.source.checkDepth(name)
    return name === headers.name ? headers : { ...headers, name }
  }

  /** `again` reads the headers anew, if the form may yet declare a charset that makes a difference. */
  private sinkFor(headers: PartHeaders, again?: () => PartHeaders): PartSink | undefined {
    const { root, rules, charset } = this
    const { name, fileName, isReadable } = headers
    const isNameInDoubt = again !== undefined && (!isReadable || charset.current !== 'utf-8')
    const use = this.useOf(isReadable || again ? headers : { ...headers, failure: UNREADABLE_NAME }, isNameInDoubt)
    const isFile = use === 'upload' || fileName !== undefined
    if (isFile && ++this.files > this.limits.files) throw overLimit(this.limits, 'files')
    const place: Place = decodedPair(name, use instanceof Failure ? use : DISCARDED)
    const isCharset = name === rules.charsets.field && !isFile
    if (!isCharset || !rules.hidesField) root.pairs.push(place)
    const isListed = use === 'upload' || (isFile && use instanceof Failure && use !== UNEXPECTED_FILE)
    const position = isListed ? root.files.push(place.value) - 1 : -1
    const settle = (value: unknown): void => {
      place.value = value
      if (isListed) root.files[position] = value
    }
    if (again) charset.atEnd(() => settle(renamed(place, headers, charset.isFromField ? again() : headers)), 'name')
    if (use instanceof Failure) return undefined
    if (use !== 'upload') return this.textSink(headers, use === 'value' || isCharset, isCharset, settle)

    const route = (!(isNameInDoubt && isWide(name)) && rules.wanted.routeOf?.(name)) || NO_ROUTE
    const type = headers.type?.value ?? 'application/octet-stream'
    const earlierParts = (): PairNode | undefined => this.copyOfPartsBefore(place)
    const file = this.openFile({ name: baseName(fileName ?? ''), type, route, isNameInDoubt, earlierParts })
    return { write: (chunk) => file.write(chunk), end: () => file.end(settle) }
  }

  /** The parts as they are now, without the one that has just begun. There are none while their text is in doubt. */
  private copyOfPartsBefore(begun: Place): PairNode | undefined {
    if (this.charset.changesEarlierText) return undefined
    const pairs = this.root.pairs.flatMap((pair) => (pair === begun ? [] : { ...pair }))
    return new PairNode(this.source, pairs)
  }

  /** A part whose name cannot be told yet is kept, if it may turn out to be a field's. */
  private useOf(headers: PartHeaders, isNameInDoubt: boolean): Use {
    const { wanted } = this.rules
    const use = useOf(headers, wanted)
    const isUnnamed = use === 'spare' || use === DISCARDED
    if (!isUnnamed || !isNameInDoubt || !isWide(headers.name) || !hasWideNames(wanted.fields)) return use
    return headers.failure ?? (headers.fileName === undefined ? 'value' : 'upload')
  }

  private textSink(
    headers: PartHeaders,
    isWanted: boolean,
    isCharset: boolean,
    settle: (value: unknown) => void,
  ): PartSink {
    const { charset, limits } = this
    const chunks = new Chunks()
    const fits = (): boolean => isWanted || this.spareBytes <= SPARE_TEXT
    return {
      write: (chunk) => {
        if (isWanted) this.countText(chunk.length)
        else this.spareBytes += chunk.length
        if (fits()) chunks.add(chunk)
      },
      end: () => {
        if (!fits()) return
        const bytes = concat(chunks.list)
        const value = partValue(bytes, headers, limits, charset.current)
        settle(value)
        if (isCharset) charset.declare(asNode(value).value())
        const copy = charset.copyInDoubt(bytes)
        if (!copy) return
        charset.atEnd(() => charset.isFromField && settle(partValue(copy, headers, limits, charset.current)), 'text')
      },
    }
  }

  private countText(bytes: number): void {
    this.textBytes += bytes
    if (this.textBytes > this.limits.body) throw overLimit(this.limits, 'body')
  }
}

const isWide = (name: string): boolean => /[^ -~]/.test(name)

/** Moves a part to the name that it has in the form's charset, and gives its value there. */
function renamed(place: Place, before: PartHeaders, { name, fileName, isReadable }: PartHeaders): unknown {
  const { value } = place
  place.key = name
  if (value === DISCARDED) return value
  // What became of a file that was not kept was decided for the field that it seemed to be for.
  if (!isReadable || (isPlaceholder(value) && name !== before.name)) return UNREADABLE_NAME
  if (!(value instanceof File) || isPlaceholder(value) || fileName === before.fileName) return value
  return new File([value], baseName(fileName ?? ''), { type: value.type })
}

/** An untouched file input is a part with an empty file name and no content. It counts as not sent. */
function onFirstByte(open: () => PartSink | undefined): PartSink {
  let opened = false
  let sink: PartSink | undefined
  return {
    write(chunk) {
      if (!opened) sink = open()
      opened = true
      sink?.write(chunk)
    },
    end: () => sink?.end(),
  }
}
