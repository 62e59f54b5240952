/** What an adapter gives the core, and what the core keeps about a request's body. */
import type { Failure } from '../errors/failure.ts'
import { ignore } from '../support/promises.ts'
import type { Pump } from './pump.ts'
import type { RoamerRequest } from './request.ts'

/** A field of a form that is not in a body parser's object, such as an upload, or the failure for reading one that is gone. */
export type FormEntry = readonly [name: string, value: string | File | Failure]

/** A body in the state that it is found in. */
export type FoundBody =
  /** Unread. `inflated` says that a hook has undone its `Content-Encoding` already. */
  | { readonly kind: 'stream'; readonly pump: Pump; readonly inflated?: boolean }
  /** `edited` is what middleware has made of them. Only byte and file fields still get the bytes. */
  | { readonly kind: 'bytes'; readonly bytes: Uint8Array; readonly edited?: string | Uint8Array }
  | { readonly kind: 'text'; readonly text: string }
  /** Decoded by an earlier body parser, or by an earlier roamer that did not keep the bytes. */
  | { readonly kind: 'value'; readonly value: unknown; readonly entries?: readonly FormEntry[] }
  /** Read by something that left nothing behind. */
  | { readonly kind: 'spent' }

export const SPENT: FoundBody = { kind: 'spent' }

/** `Content-Type`, `Content-Length` and `Content-Encoding`. */
export type BodyHeaders = Readonly<Record<'type' | 'length' | 'encoding', string | undefined>>

export const bodyHeadersOf = (request: RoamerRequest): BodyHeaders => ({
  type: request.header('content-type'),
  length: request.header('content-length'),
  encoding: request.header('content-encoding'),
})

/** A request as the plan needs it. */
export interface RequestView extends RoamerRequest {
  /** The object that stands for this request, whichever roamer sees it. */
  readonly holder: object
  /** The framework's own limit, which replaces the default of `limits.body`. */
  readonly bodyLimit?: number | undefined
  /** A quicker way to the headers that describe the body, if it has one. */
  bodyHeaders?(): BodyHeaders
  /** The names of all its headers. */
  headerNames(): readonly string[]
  /** The names of all the route's params. */
  paramNames(): readonly string[]
  /**
   * Called at most once for a request. Gives `undefined` if it is known to have no body. With
   * `asItArrives`, even a small body has to be pumped chunk by chunk.
   */
  openBody(preserve: boolean, asItArrives?: boolean): FoundBody | undefined | Promise<FoundBody | undefined>
  /** Called for each later roamer, as middleware in between may have edited the body. */
  reopenBody?(state: BodyState): BodyState['source']
}

/** What has become of a request's body. Every roamer on the request shares it. */
export class BodyState {
  source: ReturnType<RequestView['openBody']>
  /** What a decoder gave, for code that expects a body parser to have run. */
  decoded: unknown = undefined
  /** What a decoder had made of a body that could not be read to its end. */
  partial: unknown = undefined
  /** `decoded` is ordinary data: it is no `UnbuiltJson`, and has no node or exact integer in it. */
  isPlain = true
  /** Every key in `decoded` is one that a schema names, and none is that of a member of `Object.prototype`. */
  isNamed = false
  /** It was sent compressed, so `bytes` are not those that a framework may have kept. */
  isCompressed = false
  /** An adapter has handed `decoded` to the framework. */
  published = false
  private cleanups: (() => Promise<unknown>)[] | undefined = undefined

  constructor(source: BodyState['source']) {
    this.source = source
  }

  /** The body's bytes after decompression, if they were kept. */
  get bytes(): Uint8Array | undefined {
    const { source } = this
    return (source as { bytes?: Uint8Array } | undefined)?.bytes
  }

  /** Whether there are temporary files to remove. */
  get needsRelease(): boolean {
    return this.cleanups !== undefined
  }

  onRelease(cleanup: () => Promise<unknown>): void {
    this.cleanups = [...(this.cleanups ?? []), cleanup]
  }

  /** Removes the temporary files. It never rejects, and may be called again. */
  async release(): Promise<void> {
    const { cleanups = [] } = this
    this.cleanups = undefined
    await Promise.all(cleanups.map((cleanup) => cleanup().catch(ignore)))
  }
}

const STATE = Symbol('roamer.body')

type Holder = { [STATE]?: BodyState }

/** The state of the body, if a roamer has looked at it. */
export function bodyStateOf(holder: object): BodyState | undefined {
  return (holder as Holder)[STATE]
}

/** The state of the body, which is opened by the first roamer to ask. */
export function openBodyState(request: RequestView, preserve: boolean, asItArrives = false): BodyState {
  const holder = request.holder as Holder
  const earlier = holder[STATE]
  if (earlier && request.reopenBody) earlier.source = request.reopenBody(earlier)
  if (earlier) return earlier
  const state = new BodyState(request.openBody(preserve, asItArrives))
  holder[STATE] = state
  return state
}

/** How long temporary files outlive a client that has left, if its handler never finishes. In milliseconds. */
export const ORPHAN_TIMEOUT = 60_000
