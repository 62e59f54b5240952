import type { IncomingMessage, ServerResponse } from 'node:http'
import type { RoamerOptions } from '../compile/options.ts'
import { createPlan } from '../compile/plan.ts'
import type { RoamerError } from '../errors/errors.ts'
import { PROBLEM_TYPE } from '../errors/issue.ts'
import { abandonBody } from '../request/abandon.ts'
import type { RouteInfo } from '../request/fetch.ts'
import { bodyStateOf } from '../request/view.ts'
import { type Binder, binderOf } from '../run/binder.ts'
import type { AnySchema } from '../schema/schema.ts'
import { readMember } from '../support/own.ts'
import { IncomingView } from './incoming.ts'

class RoutedView extends IncomingView<IncomingMessage> {
  private readonly route: RouteInfo

  constructor(request: IncomingMessage, route: RouteInfo = {}) {
    super(request, request)
    this.route = route
  }

  param(name: string): string | undefined {
    return readMember(this.route.params ?? {}, name) as string | undefined
  }

  context(name: string): unknown {
    return readMember(this.route.context ?? {}, name)
  }
}

/** As `compile`, for the requests of `node:http` and of the frameworks built on it. */
export function compileNode<T>(
  schema: AnySchema<T>,
  options?: Omit<RoamerOptions, 'preserveBody'>,
): Binder<T, IncomingMessage> {
  return binderOf(createPlan(schema, options), (request: IncomingMessage, route) => new RoutedView(request, route))
}

/** Answers with the error as `application/problem+json`. A client that is still sending gets it too. */
export function sendProblem(response: ServerResponse, error: RoamerError): void {
  if (bodyStateOf(response.req)?.source) abandonBody(response.req, response)
  // Something else, such as a timeout, has answered already.
  if (response.headersSent) return
  const body = Buffer.from(JSON.stringify(error.toProblem()))
  response.writeHead(error.status, { 'content-type': `${PROBLEM_TYPE}; charset=utf-8`, 'content-length': body.length })
  response.end(body)
}
