import { openAsBlob } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import type { Readable } from 'node:stream'
import { decodeHeader } from '../encoding/charset.ts'
import { unescapeName } from '../encoding/file-name.ts'
import { eventPump } from '../request/pump.ts'
import { type FoundBody, type RequestView, SPENT } from '../request/view.ts'

import { headerOf } from './headers.ts'

/** What body parsers leave on a request. */
export interface Leftovers {
  body?: unknown
  rawBody?: unknown
  file?: unknown
  files?: unknown
}

/** An upload as multer leaves it: in memory or on disk. */
interface MulterFile {
  readonly fieldname: string
  readonly originalname: string
  readonly mimetype: string
  readonly buffer?: Uint8Array
  readonly path?: string
}

/** The part of a request view that is the same for every framework on `node:http`. */
export abstract class IncomingView<Raw extends object> implements RequestView {
  readonly raw: Raw
  readonly holder: IncomingMessage
  readonly method: string
  readonly url: string

  constructor(raw: Raw, message: IncomingMessage, url = message.url ?? '/') {
    this.raw = raw
    this.holder = message
    this.method = message.method ?? 'GET'
    this.url = url
  }

  abstract param(name: string): string | readonly string[] | undefined
  abstract context(name: string): unknown

  header(name: string): string | undefined {
    return headerOf(this.headers, this.holder.rawHeaders, name)
  }

  protected get headers(): IncomingMessage['headers'] {
    return this.holder.headers
  }

  /** The stream that carries the body. A hook may have put another in the request's place. */
  protected get stream(): Readable & { readonly receivedEncodedLength?: number } {
    return this.holder
  }

  openBody(): FoundBody | undefined | Promise<FoundBody> {
    const { stream, holder } = this
    if (holder.headers['content-length'] === '0') return undefined
    // `body` is no signal: Express 4 sets it without reading.
    if (stream.readableDidRead) return leftoverOf(this.raw)
    if (stream.readableEnded) return undefined
    if (stream === holder) return { kind: 'stream', pump: eventPump(stream) }
    // A stream that is piped into is not told when the client leaves.
    holder.once('close', () => holder.complete === false && stream.destroy())
    return { kind: 'stream', pump: eventPump(stream), inflated: stream.receivedEncodedLength !== undefined }
  }
}

function leftoverOf({ body, rawBody, file, files }: Leftovers): FoundBody | Promise<FoundBody> {
  if (rawBody instanceof Uint8Array) return { kind: 'bytes', bytes: rawBody }
  if (body instanceof Uint8Array) return { kind: 'bytes', bytes: body }
  if (typeof body === 'string') return { kind: 'text', text: body }
  if (body === undefined) return SPENT
  const uploads = [file, typeof files === 'object' ? Object.values(files ?? {}) : []]
    .flat(2)
    .filter((upload) => typeof upload === 'object') as MulterFile[]
  if (uploads.length === 0) return { kind: 'value', value: body }
  if (!uploads.every((upload) => upload?.buffer ?? upload?.path)) return SPENT
  return Promise.all(uploads.map(asEntry)).then((entries) => ({ kind: 'value', value: body, entries }))
}

async function asEntry({ fieldname, originalname, mimetype, buffer, path }: MulterFile): Promise<[string, File]> {
  const content = (buffer as BlobPart | undefined) ?? (await openAsBlob(path as string))
  // multer reads a file name as Latin-1 unless it is told otherwise.
  return [fieldname, new File([content], unescapeName(decodeHeader(originalname)), { type: mimetype })]
}
