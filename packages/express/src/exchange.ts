import { RoamerError, SchemaError } from '@roamer/core'
import { isThenable, layOver, paramOf, readMember, type StoredFiles } from '@roamer/core/internal'
import { type Exchange, IncomingView } from '@roamer/core/internal-node'
import { sendProblem } from '@roamer/core/node'
import type { NextFunction, Request, Response } from 'express'

/** `'respond'` answers with problem+json, `'forward'` calls `next(error)`, and a function decides for itself. */
export type OnError =
  'respond' | 'forward' | ((error: RoamerError, req: Request, res: Response, next: NextFunction) => unknown)

/** What is the same for every request that one middleware sees. */
export interface Route {
  readonly onError: OnError
  readonly merge: boolean
  readonly handler: ((req: Request, res: Response, next: NextFunction) => unknown) | undefined
}

export class ExpressExchange extends IncomingView<Request> implements Exchange {
  readonly response: Response
  private readonly next: NextFunction
  private readonly route: Route

  constructor(req: Request, res: Response, next: NextFunction, route: Route) {
    // A mounted router sees `url` without its mount path.
    super(req, req, req.baseUrl ? req.baseUrl + req.url : req.url)
    this.response = res
    this.next = next
    this.route = route
  }

  /** A wildcard is a list of segments in Express 5, and text under a number in Express 4. */
  param(name: string): string | readonly string[] | undefined {
    const params = this.raw.params ?? notExpress('req.params')
    if (name !== '*' && name !== '0') return paramOf(params, name)
    const unnamed = paramOf(params, '0')
    return typeof unnamed === 'string' ? unnamed.split('/') : Object.values(params).find(Array.isArray)
  }

  paramNames(): readonly string[] {
    return Object.keys(this.raw.params ?? notExpress('req.params'))
  }

  context(name: string): unknown {
    return readMember(this.response.locals ?? notExpress('res.locals'), name)
  }

  get answersRefusals(): boolean {
    return this.route.onError === 'respond'
  }

  assign(value: unknown): void {
    const target: { parsed: unknown } = this.raw
    target.parsed = this.route.merge ? layOver(target.parsed, value) : value
  }

  proceed(files?: StoredFiles): void {
    const { raw, response, next, route } = this
    if (route.handler) {
      files?.handOver()
      guard(() => route.handler?.(raw, response, next), next)
    } else {
      files?.passedOn()
      next()
    }
  }

  failed(error: unknown, files?: StoredFiles): void {
    const { raw, response, next } = this
    const { onError } = this.route
    if (!(error instanceof RoamerError) || onError === 'forward') next(error)
    else if (onError === 'respond') sendProblem(response, error)
    else guard(() => onError(error, raw, response, files ? reporting(next, files) : next), next)
  }
}

/** The `next` for an `onError`, which may go on to a handler that needs an earlier roamer's files. */
function reporting(next: NextFunction, files: StoredFiles): NextFunction {
  return (signal?: unknown) => {
    if (!signal || signal === 'route' || signal === 'router') files.passedOn()
    next(signal)
  }
}

function notExpress(member: string): never {
  throw new SchemaError(
    `${member} is missing, which Express 4.18 and 5 have. On another router, use compileNode from 'roamer/node'.`,
  )
}

/** Runs the user's code outside Express's own `try`, and hands Express what it throws or rejects with. */
function guard(run: () => unknown, next: NextFunction): void {
  const forward = (error: unknown): void => next(error || new Error('Rejected promise'))
  try {
    const result = run()
    if (isThenable(result)) result.then(undefined, forward)
  } catch (error) {
    forward(error)
  }
}
