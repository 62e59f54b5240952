/** Leaving a request as a body parser would, for the code that comes after Roamer. */
import { asSent } from '../bind/as-sent.ts'
import type { BodyState } from '../request/view.ts'
import { hasParsedBody, type Leftovers } from './leftovers.ts'

/** What is needed here of an exchange. */
interface Host {
  readonly raw: Leftovers
  bodyFrom?(decoded: unknown): unknown
}

/** Fills `body`, and `rawBody` if asked to, as a body parser would. */
export function leaveBehind(host: Host, state: BodyState, preserve: boolean): void {
  const request: Leftovers = host.raw
  const { decoded, isPlain } = state
  const bytes = preserve && state.bytes
  if (bytes) request.rawBody = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (decoded === undefined || state.published || hasParsedBody(request)) return
  state.published = true
  if (isPlain) request.body = bodyFor(host, decoded)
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

/** Makes plain data of a form only if somebody asks. It is one descriptor for all requests: accessors of their own would each leave garbage in the old heap. */
const LAZY_BODY: PropertyDescriptor & ThisType<Lazy> = {
  configurable: true,
  enumerable: true,
  get() {
    this.body = bodyFor(this[HOST], asSent(this[DECODED], true))
    return this.body
  },
  set(value: unknown) {
    Object.defineProperty(this, 'body', { value, writable: true })
  },
}
