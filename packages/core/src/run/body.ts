/** From a request's body to the bound fields: picks the format, reads as little as it can, and decodes. */

import { SLOT } from '../compile/parsers.ts'
import { type BindRoot, type RootCompiler, wholeSlot } from '../compile/root.ts'
import type { Decoder } from '../decoders/decoder.ts'
import { formFrom } from '../decoders/leftover.ts'
import { FieldError, RoamerError, refusal } from '../errors/errors.ts'
import { Failure } from '../errors/failure.ts'
import { isUndecoded } from '../model/layout.ts'
import { SentNode } from '../nodes/node.ts'
import { alreadyRead, Body } from '../request/body.ts'
import type { Limits } from '../request/limits.ts'
import type { FoundBody } from '../request/view.ts'
import { isThenable } from '../support/promises.ts'
import type { StorageOptions } from '../uploads/file-store.ts'
import { fileInMemory, storeFile } from '../uploads/whole-file.ts'
import { type Format, FormatTable } from './formats.ts'
import type { Job } from './run.ts'

export interface BodySettings {
  readonly decoders: ReadonlyMap<string, Decoder>
  readonly limits: Limits
  /** `limits.body` was not given, so the framework's own limit holds. */
  readonly inheritsLimit: boolean
  readonly preserve: boolean
}

export class BodyPlan {
  private readonly settings: BodySettings
  private readonly formats: FormatTable
  private readonly withoutBody: BindRoot
  private readonly anyMediaType: boolean
  private readonly exact: boolean
  private readonly storage: StorageOptions
  /** In which forms fields take the body undecoded. */
  private readonly takes: Readonly<Record<'bytes' | 'text' | 'file' | 'any', boolean>>

  constructor(root: RootCompiler, withoutBody: BindRoot, settings: BodySettings) {
    this.settings = settings
    this.formats = new FormatTable(root, settings.decoders)
    this.withoutBody = withoutBody
    this.anyMediaType = root.layout.anyMediaType
    this.exact = root.exact
    this.storage = settings.decoders.get('multipart')?.storage ?? {}
    const slots = root.layout.fields.flatMap((field) =>
      field.places
        .filter((place) => place.inBody && isUndecoded(place, field.def.type))
        .map((place) => wholeSlot(place, field)),
    )
    this.takes = {
      bytes: slots.includes(SLOT.bytes),
      text: slots.includes(SLOT.text),
      file: slots.includes(SLOT.file),
      any: slots.length > 0,
    }
  }

  /** Gives what the job finishes with, or a promise of it. */
  bind(job: Job): unknown {
    const { source } = job.state
    return source instanceof Promise ? job.after(source, (ready) => this.read(job, ready)) : this.read(job, source)
  }

  private absent(job: Job): unknown {
    return job.finish(this.withoutBody(undefined, job.slots))
  }

  private read(job: Job, source: FoundBody | undefined): unknown {
    if (source === undefined) return this.absent(job)
    const { takes, settings } = this
    const { type, format, isUpload } = this.formats.select(job.request.header('content-type') ?? '')
    const body = new Body(
      job.request,
      job.state,
      source,
      type,
      this.limitsFor(job),
      isUpload || takes.file ? 'upload' : 'body',
    )
    if (!format && !this.anyMediaType) {
      // Only an empty body may have a type that is not accepted, so one byte is enough to know.
      return this.unlessEmpty(job, body, () => {
        throw this.formats.unsupported(type)
      })
    }
    body.checkLength()
    if (source.kind === 'value') return this.adopt(job, source, body, format)

    const needsMemory = settings.preserve || takes.bytes || takes.text || (format && (takes.file || format.decodeText))
    if (!needsMemory)
      return format ? this.unlessEmpty(job, body, () => this.decode(job, body, format)) : this.streamToFile(job, body)
    const loading = body.load()
    return loading ? job.after(loading, () => this.fromMemory(job, body, format)) : this.fromMemory(job, body, format)
  }

  private limitsFor({ request }: Job): Limits {
    const { limits, inheritsLimit } = this.settings
    const body = inheritsLimit ? request.bodyLimit : undefined
    return body === undefined || body === limits.body ? limits : { ...limits, body }
  }

  private unlessEmpty(job: Job, body: Body, next: () => unknown): unknown {
    const empty = body.isEmpty()
    if (empty instanceof Promise) return job.after(empty, (isEmpty) => (isEmpty ? this.absent(job) : next()))
    return empty ? this.absent(job) : next()
  }

  private streamToFile(job: Job, body: Body): unknown {
    return job.after(storeFile(job.request, body, this.storage), (file) => {
      if (file.size > 0) job.slots[SLOT.file] = file
      return this.absent(job)
    })
  }

  private fromMemory(job: Job, body: Body, format: Format | undefined): unknown {
    if (body.isEmpty()) return this.absent(job)
    const { takes } = this
    // A copy, as the bytes may be a window on a buffer that holds other requests too.
    if (takes.bytes) job.slots[SLOT.bytes] = new Uint8Array(body.loadedBytes())
    if (takes.file) job.slots[SLOT.file] = fileInMemory(job.request, body)
    if (takes.text) job.slots[SLOT.text] = body.loadedText()
    return format ? this.decode(job, body, format) : this.absent(job)
  }

  private decode(job: Job, body: Body, format: Format): unknown {
    let result: unknown
    try {
      const text = format.decodeText && body.loadedText()
      result = text === undefined ? format.decode(body) : text === '' ? undefined : format.decodeText?.(text, body)
    } catch (error) {
      refuseUndecodable(error)
    }
    if (!isThenable(result)) return this.bindDecoded(job, body, format, result)
    return job.after(result.then(undefined, refuseUndecodable), (value) => this.bindDecoded(job, body, format, value))
  }

  private bindDecoded(job: Job, body: Body, format: Format, value: unknown): unknown {
    if (job.state.bytes === undefined) body.keep({ kind: 'value', value })
    job.state.decoded = value
    job.state.isPlain = !this.exact && !(value instanceof SentNode)
    return this.bindValue(job, value, format)
  }

  /** Binds from what an earlier body parser, or an earlier roamer, decoded. */
  private adopt(
    job: Job,
    { value, entries = [] }: FoundBody & { kind: 'value' },
    body: Body,
    format: Format | undefined,
  ): unknown {
    if (!format || this.takes.any) throw alreadyRead()
    const isUsable = value instanceof SentNode || !format.decoder.textOnly
    return this.bindValue(job, isUsable ? value : formFrom(value, entries, body), format)
  }

  private bindValue(job: Job, value: unknown, format: Format): unknown {
    if (value === undefined) return this.absent(job)
    const { slots } = job
    const isNode = value instanceof SentNode
    if (isNode && value.uploads().length > 0) slots[SLOT.files] = value.uploads()
    slots[SLOT.body] = value
    const bound = (isNode || format.decoder.textOnly ? format.text() : format.json())(value, slots)
    if (bound instanceof Failure && !bound.branches) throw refusal('body', bound.code, bound.message)
    return bound === undefined ? this.absent(job) : job.finish(bound)
  }
}

function refuseUndecodable(error: unknown): never {
  if (!(error instanceof FieldError)) throw error
  const { field = '', code = 'malformed_body', message } = error
  throw new RoamerError([{ field, source: 'body', name: field, code, message }])
}
