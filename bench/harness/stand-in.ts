/** Runs Express-style middleware on a request that costs next to nothing, so that the middleware is what is timed. */
import type { Sent } from '../work/sent.ts'
import { type Contender, Refused } from './race.ts'
import type { Role } from './types.ts'

type Listener = (chunk: Buffer) => void

/** What middleware reads of a request. As a stream it keeps one listener for the data and one for the end. */
export class StandIn {
  readonly method: string
  readonly url: string
  readonly baseUrl = ''
  readonly headers: Sent['headers']
  readonly params: Sent['params']
  readonly readableEncoding = null
  readonly destroyed = false
  readableDidRead = false
  readableEnded = false
  complete = false
  /** As on a real request, there is no such member until a body parser sets it. */
  declare body: unknown
  parsed: unknown = undefined
  private onData: Listener | undefined = undefined
  private onEnd: Listener | undefined = undefined

  constructor(sent: Sent) {
    this.method = sent.method
    this.url = sent.url
    this.headers = sent.headers
    this.params = sent.params
  }

  on(event: string, listener: Listener): this {
    if (event === 'data') this.onData = listener
    else if (event === 'end') this.onEnd = listener
    return this
  }

  off(event: string): this {
    if (event === 'data') this.onData = undefined
    return this
  }

  /** Never called. Without it, a request counts as a unit test's mock. */
  pipe(): void {}

  resume(): this {
    return this
  }

  deliver(chunks: readonly Buffer[]): void {
    if (!this.onEnd) throw new Error('The stand-in needs its listeners by the time that the middleware returns.')
    this.readableDidRead = true
    for (const chunk of chunks) this.onData?.(chunk)
    this.complete = this.readableEnded = true
    ;(this.onEnd as () => void)()
  }
}

export type Middleware = (req: StandIn, res: object, next: (error?: unknown) => void) => void

const RESPONSE = { locals: {} }

/** An error with status 400 is a refusal. Anything else is a crash. */
export function asRefusal(error: unknown): unknown {
  return (error as { status?: number }).status === 400 ? new Refused('Refused.', { cause: error }) : error
}

let passedOn: unknown

function note(error?: unknown): void {
  passedOn = error
}

/** Gives `req.parsed`: at once without a body, and through one promise with one. */
export function through(middleware: Middleware, sent: Sent): unknown {
  const req = new StandIn(sent)
  if (sent.chunks.length === 0) {
    middleware(req, RESPONSE, note)
    if (passedOn) throw asRefusal(passedOn)
    return req.parsed
  }
  return new Promise((resolve, reject) => {
    middleware(req, RESPONSE, (error) => (error ? reject(asRefusal(error)) : resolve(req.parsed)))
    req.deliver(sent.chunks)
  })
}

export function contender(name: string, role: Role, middleware: Middleware): Contender<Sent> {
  return { name, role, run: (sent) => through(middleware, sent) }
}
