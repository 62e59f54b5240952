/** Leaving a request as a body parser would, for the code that comes after Roamer. */
import type { BodyState } from '../request/view.ts'
import { hasParsedBody, type Leftovers, plainData } from './leftovers.ts'

/** What is needed here of an exchange. */
interface Host {
  readonly raw: Leftovers
  bodyFrom?(decoded: unknown): unknown
}

/** Fills `body`, and `rawBody` if asked to, as a body parser would. */
export function leaveBehind(host: Host, state: BodyState, preserve: boolean): void {
  const request: Leftovers = host.raw
  const { decoded, isPlain, isNamed } = state
  const bytes = preserve && state.bytes
  if (bytes) request.rawBody = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (decoded === undefined || state.published || hasParsedBody(request)) return
  state.published = true
  // A host only takes out keys that could change a prototype.
  if (isNamed) request.body = decoded
  else if (isPlain) request.body = bodyFor(host, decoded)
  else {
    const lazy = request as Lazy
    lazy[DECODED] = decoded
    lazy[HOST] = host
    Object.defineProperty(lazy, 'body', LAZY_BODY)
  }
}

const bodyFor = (host: Host, decoded: unknown): unknown => (host.bodyFrom ? host.bodyFrom(decoded) : decoded)

const DECODED = Symbol('roamer.decoded')
const HOST = Symbol('roamer.host')

type Lazy = Leftovers & { [DECODED]: unknown; [HOST]: Host }

/** Makes plain data of a form, or all of a skimmed JSON body, only if somebody asks. It is one descriptor for all requests: accessors of their own would each leave garbage in the old heap. */
const LAZY_BODY: PropertyDescriptor & ThisType<Lazy> = {
  configurable: true,
  enumerable: true,
  get() {
    this.body = bodyFor(this[HOST], plainData(this[DECODED]))
    return this.body
  },
  set(value: unknown) {
    Object.defineProperty(this, 'body', { value, writable: true })
  },
}
