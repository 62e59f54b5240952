/** From a request's body to the bound fields: picks the format, reads as little as it can, and decodes. */
import type { Decoder } from '../decoders/decoder.ts'
import { FORM_TYPE } from '../decoders/form.ts'
import { formFrom } from '../decoders/leftover.ts'
import { MULTIPART_TYPE } from '../decoders/multipart/index.ts'
import { FieldError, RoamerError, refusal } from '../errors/errors.ts'
import { Failure } from '../errors/failure.ts'
import { isThenable } from '../errors/pending.ts'
import { alreadyRead, Body } from '../request/body.ts'
import { decodeHeader } from '../request/charset.ts'
import { baseName, sentFileName } from '../request/file-name.ts'
import { FileStore, type StorageOptions } from '../request/file-store.ts'
import { checkDepth, type Limits } from '../request/limits.ts'
import { parseHeaderValue } from '../request/media-type.ts'
import { streamPump } from '../request/pump.ts'
import { type BodySource, type BodyState, openBodyState, type RequestView } from '../request/view.ts'
import { isUndecoded } from '../schema/layout.ts'
import { asSent } from '../standard/read.ts'
import { TextNode } from '../text/node.ts'
import { type Format, FormatTable } from './formats.ts'
import { type BindRoot, type RootCompiler, SLOT, wholeSlot } from './root.ts'

export interface BodySettings {
  readonly decoders: ReadonlyMap<string, Decoder>
  readonly limits: Limits
  /** `limits.body` was not given, so the framework's own limit holds. */
  readonly inheritsLimit: boolean
  readonly preserve: boolean
}

/** One request on its way through. `done` gets the bound fields, or their `Failure` or `Pending`. */
interface Job {
  readonly request: RequestView
  readonly slots: unknown[]
  readonly state: BodyState
  readonly done: (bound: unknown) => unknown
}

export class BodyPlan {
  private readonly settings: BodySettings
  private readonly formats: FormatTable
  private readonly withoutBody: BindRoot
  private readonly anyMediaType: boolean
  private readonly exact: boolean
  /** The slots of the fields that take the body undecoded. */
  private readonly undecoded: readonly number[]
  private readonly storage: StorageOptions

  constructor(root: RootCompiler, withoutBody: BindRoot, settings: BodySettings) {
    const { fields, anyMediaType } = root.layout
    this.settings = settings
    this.formats = new FormatTable(root, settings.decoders)
    this.withoutBody = withoutBody
    this.anyMediaType = anyMediaType
    this.exact = root.wantedFrom('body').exactIntegers
    this.undecoded = fields.flatMap((field) =>
      field.places
        .filter((place) => place.inBody && isUndecoded(place, field.def.type))
        .map((place) => wholeSlot(place, field)),
    )
    this.storage = settings.decoders.get('multipart')?.storage ?? {}
  }

  /** Gives what `done` gives, or a promise of it. */
  bind(request: RequestView, slots: unknown[], done: Job['done']): unknown {
    if (request.method === 'GET' || request.method === 'HEAD') return done(this.withoutBody(undefined, slots))
    const job = { request, slots, done, state: openBodyState(request, this.settings.preserve) }
    const { source } = job.state
    return source instanceof Promise ? source.then((ready) => this.read(job, ready)) : this.read(job, source)
  }

  private absent({ slots, done }: Job): unknown {
    return done(this.withoutBody(undefined, slots))
  }

  private read(job: Job, source: BodySource | undefined): unknown {
    if (source === undefined) return this.absent(job)
    const { request, state } = job
    const { undecoded, settings } = this
    const { type, format } = this.formats.select(request.header('content-type') ?? '')
    const { bodyLimit } = request
    const limits =
      settings.inheritsLimit && bodyLimit !== undefined && bodyLimit !== settings.limits.body
        ? { ...settings.limits, body: bodyLimit }
        : settings.limits
    const isUpload =
      undecoded.includes(SLOT.file) ||
      (format !== undefined && (format.decoder.storage !== undefined || type.value === MULTIPART_TYPE))

    if (!format && !this.anyMediaType) {
      // Only an empty body may have a type that is not accepted, so one byte is enough to know.
      const refuse = (): never => {
        throw this.formats.unsupported(type)
      }
      if (source.kind === 'value' || Number(request.header('content-length')) > 0) return refuse()
      return new Body(request, state, source, type, limits, 'body')
        .isEmpty()
        .then((empty) => (empty ? this.absent(job) : refuse()))
    }
    const body = new Body(request, state, source, type, limits, isUpload ? 'upload' : 'body')
    if (source.kind === 'spent') throw alreadyRead()
    if (source.kind === 'value') return this.adopt(job, source, body, format)

    if (!format && !settings.preserve && undecoded.every((slot) => slot === SLOT.file)) return this.storeFile(job, body)
    if (undecoded.length === 0 && !settings.preserve) return this.decode(job, body, format as Format)
    if (source.kind === 'text' && undecoded.every((slot) => slot === SLOT.text))
      return this.decodeKept(job, body, format)
    return body.withBytes((bytes) => {
      if (bytes.length === 0) return this.absent(job)
      // A copy, as the bytes may be a window on a buffer that holds other requests too.
      if (undecoded.includes(SLOT.bytes)) job.slots[SLOT.bytes] = new Uint8Array(bytes)
      if (undecoded.includes(SLOT.file))
        job.slots[SLOT.file] = new File([bytes as BlobPart], fileNameOf(request), { type: type.value })
      return this.decodeKept(job, body, format)
    })
  }

  /** Goes on with a body that is in memory. */
  private decodeKept(job: Job, body: Body, format: Format | undefined): unknown {
    if (this.undecoded.includes(SLOT.text)) job.slots[SLOT.text] = body.withText((text) => text)
    return format ? this.decode(job, body, format) : this.absent(job)
  }

  private decode(job: Job, body: Body, format: Format): unknown {
    const { prepared } = format
    if ('decodeText' in prepared) {
      return body.withText((text) =>
        text === '' ? this.absent(job) : this.decoded(job, body, format, () => prepared.decodeText(text, body)),
      )
    }
    const decode = (): unknown => this.decoded(job, body, format, () => prepared.decode(body))
    return body.isKnownToHaveBytes ? decode() : body.isEmpty().then((empty) => (empty ? this.absent(job) : decode()))
  }

  /** Runs a decoder, and binds what it gives. */
  private decoded(job: Job, body: Body, format: Format, decode: () => unknown): unknown {
    let result: unknown
    try {
      result = decode()
    } catch (error) {
      return refuseUndecodable(error)
    }
    const use = (value: unknown): unknown => {
      const { state } = job
      if (state.bytes === undefined) body.keep({ kind: 'value', value })
      state.lazy = value instanceof TextNode || this.exact
      state.decoded = state.lazy ? () => asSent(value, true) : () => value
      return this.bindValue(job, value, format, body.limits)
    }
    return isThenable(result) ? Promise.resolve(result).then(use, refuseUndecodable) : use(result)
  }

  /** Binds from what an earlier body parser, or an earlier roamer, decoded. */
  private adopt(
    job: Job,
    { value, entries = [] }: BodySource & { kind: 'value' },
    { mediaType, limits }: Body,
    format: Format | undefined,
  ): unknown {
    if (!format || this.undecoded.length > 0) throw alreadyRead()
    if (value instanceof TextNode || !format.decoder.textOnly) return this.bindValue(job, value, format, limits)
    // The `{}` that Express 4's parsers leave when they stand aside says nothing about a multipart body.
    const isPlaceholder = mediaType === MULTIPART_TYPE && value instanceof Object && Object.keys(value).length === 0
    if (isPlaceholder || (mediaType !== FORM_TYPE && mediaType !== MULTIPART_TYPE)) throw alreadyRead()
    return this.bindValue(job, formFrom(value, entries, mediaType === FORM_TYPE, limits), format, limits)
  }

  private bindValue(job: Job, value: unknown, format: Format, limits: Limits): unknown {
    if (value === undefined) return this.absent(job)
    const { slots } = job
    const isNode = value instanceof TextNode
    if (isNode) {
      const files = value.uploads()
      slots[SLOT.files] = files.length > 0 ? files : undefined
    } else checkDepth(value, limits)
    slots[SLOT.body] = value
    const bound = (isNode || format.decoder.textOnly ? format.text() : format.json())(value, slots)
    if (bound instanceof Failure && !bound.branches) throw refusal('body', bound.code, bound.message)
    return bound === undefined ? this.absent(job) : job.done(bound)
  }

  /** Streams the body into one file. */
  private async storeFile(job: Job, body: Body): Promise<unknown> {
    const store = new FileStore(this.storage, body)
    const upload = store.open(fileNameOf(job.request), body.mediaType || 'application/octet-stream')
    await body.each((chunk) => {
      upload.write(chunk)
      return store.pace()
    })
    upload.end((file) => {
      if (file.size > 0) job.slots[SLOT.file] = file
      if (job.state.bytes === undefined)
        body.keep({ kind: 'stream', pump: (sink) => streamPump(file.stream())(sink), inflated: true })
    })
    await store.settled()
    return this.absent(job)
  }
}

function fileNameOf(request: RequestView): string {
  const { parameters } = parseHeaderValue(decodeHeader(request.header('content-disposition') ?? ''))
  return baseName(sentFileName(parameters) ?? '')
}

function refuseUndecodable(error: unknown): never {
  if (!(error instanceof FieldError)) throw error
  const { field = '', code = 'malformed_body', message } = error
  throw new RoamerError([{ field, source: 'body', name: field, code, message }])
}
