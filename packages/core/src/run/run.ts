/** One request's way through a plan, from top to bottom. It makes no promise until there is something to wait for. */

import { Budget } from '../errors/budget.ts'
import { within } from '../errors/current.ts'
import { backgroundOf, findingsOf, RoamerError } from '../errors/errors.ts'
import { Failure, Unbound } from '../errors/failure.ts'
import type { Finding } from '../errors/finding.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import { attempt, awaitable, Pending } from '../errors/pending.ts'
import { refusalFor } from '../errors/refusal.ts'
import { listFindings } from '../errors/report.ts'
import { SentNode } from '../nodes/node.ts'
import { alreadyRead, type Body } from '../request/body.ts'
import { overLimit } from '../request/limits.ts'
import { type BodyState, type FoundBody, openBodyState, type RequestView } from '../request/view.ts'
import { isThenable } from '../support/promises.ts'
import type { RunUploads, StoredFiles } from '../uploads/uploads.ts'
import { adopt } from './adopt.ts'
import { decode, keepForLater, skim } from './decode.ts'
import { finalError } from './error.ts'
import type { Format } from './formats.ts'
import { fillSlots, refuseUnknownKeys, type UnknownKeys } from './parsers.ts'
import { type BodyPlan, Failed, type PlanParts, SLOT } from './plan.ts'
import { selectBody } from './select.ts'

/** Calls `finish` once, with the result or a `Failed`. Gives what that returns, or a promise of it. */
export function run(plan: PlanParts, request: RequestView, finish: Finish, files?: StoredFiles): unknown {
  return new Run(plan, request, finish).start(files)
}

type Finish = (outcome: unknown) => unknown

/** Each step returns what the next one does. Whichever way it fails, it goes through `fail`, and the last step is `end`. */
class Run {
  private readonly plan: PlanParts
  private readonly request: RequestView
  /** It is taken away when it is called. */
  private finish: Finish | undefined
  private readonly slots: unknown[]
  private readonly budget = new Budget()
  private unknownKeys: UnknownKeys | undefined = undefined
  /** Set once the body is opened. */
  private state: BodyState | undefined = undefined
  /** Set if the plan takes uploads, until the run has failed. */
  private uploads: RunUploads | undefined = undefined
  /** The fields outside the body have had their say. */
  private isBound = false

  constructor(plan: PlanParts, request: RequestView, finish: Finish) {
    this.plan = plan
    this.request = request
    this.finish = finish
    this.slots = new Array(plan.slotCount)
  }

  /** 1. The parsers put the raw values of the query, headers, cookies, path and context into their slots. */
  start(files: StoredFiles | undefined): unknown {
    const { plan, request } = this
    try {
      this.unknownKeys = fillSlots(plan.parsers, request, this.slots)
      return plan.body ? this.open(plan.body, files) : this.bindWithoutBody()
    } catch (error) {
      return this.fail(error)
    }
  }

  /** The body is opened, once the fields that an upload has to wait for are bound. */
  private open(plan: BodyPlan, owner: StoredFiles | undefined): unknown {
    const { request, budget, slots } = this
    const { preserve, uploads, limits } = plan
    this.uploads = uploads?.start({ request, budget, slots, owner })
    if (request.method !== 'GET' && request.method !== 'HEAD')
      this.state = openBodyState(request, preserve, uploads?.stores || Boolean(limits.idle))
    const early = this.uploads?.beforeBody(this.unknownKeys !== undefined)
    const found = this.state?.source
    if (early === undefined && !isThenable(found)) return this.accept(found, plan)
    return this.when(early, () => this.when(this.state?.source, (ready) => this.accept(ready, plan)))
  }

  /** 2. The body's type picks a format. A type that is not accepted, or a length over the limit, is refused at once. */
  private accept(found: FoundBody | undefined, plan: BodyPlan): unknown {
    if (found === undefined) return this.bindWithoutBody()
    const { request, state } = this
    const { body, format, type, isAccepted } = selectBody(request, state as BodyState, found, plan)
    if (!isAccepted) {
      // Only an empty body may have a type that is not accepted, so one byte is enough to know.
      return this.unlessEmpty(body, () => {
        throw plan.formats.unsupported(type)
      })
    }
    if (body.isTooLong) {
      const error = overLimit(body.limits, body.limit)
      if (!format?.readStart) throw error
      return this.rejectAfterStart(body, format, error).catch(() => this.fail(error))
    }
    this.uploads?.attach(body, format?.decoder.format)
    if (found.kind !== 'value') return this.read(body, format, plan)
    if (!format) throw alreadyRead()
    return this.bindWithBody(adopt(found, body, format, plan), format)
  }

  /** 3. The body is read: as a stream, unless something needs all of it in memory. */
  private read(body: Body, format: Format | undefined, plan: BodyPlan): unknown {
    const { takes, preserve } = plan
    if (preserve || takes.bytes || takes.text || (format && (takes.file || format.decodeText))) {
      const loading = body.load()
      const loaded = format?.readStart ? loading?.catch((error) => this.rejectAfterStart(body, format, error)) : loading
      return this.when(loaded, () => this.readLoaded(body, format, plan))
    }
    if (format) return this.unlessEmpty(body, () => this.decode(body, format, plan))
    return this.when(this.uploads?.readWholeFile(body), (file) => {
      this.slots[SLOT.file] = file
      return this.bindWithoutBody()
    })
  }

  /** Rejects with `error`, once the start of the body has been looked at for `error.sent`. */
  private async rejectAfterStart(body: Body, format: Format, error: unknown): Promise<never> {
    body.keepPartial(await format.readStart?.(body))
    throw error
  }

  private readLoaded(body: Body, format: Format | undefined, plan: BodyPlan): unknown {
    if (body.isEmpty()) return this.bindWithoutBody()
    const { slots } = this
    // A copy, as the bytes may be a window on a buffer that holds other requests too.
    if (plan.takes.bytes) slots[SLOT.bytes] = new Uint8Array(body.loadedBytes())
    if (plan.takes.file) slots[SLOT.file] = this.uploads?.loadedWholeFile(body)
    if (plan.takes.text) slots[SLOT.text] = body.loadedText()
    return format ? this.decode(body, format, plan) : this.bindWithoutBody()
  }

  /** 4. The decoder makes a value or a node of it, which is kept for later code. */
  private decode(body: Body, format: Format, { exact }: BodyPlan): unknown {
    const skimmed = skim(body, format, this.plan.sharesBody)
    if (skimmed !== undefined) return this.bindWithBody(skimmed, format)
    return this.when(decode(body, format), (value) => {
      keepForLater(body, format, value, exact, this.plan.sharesBody)
      return this.bindWithBody(value, format)
    })
  }

  /** 5. Every field takes its raw value, from a slot or from the decoded body, and converts and checks it. */
  private bindWithBody(value: unknown, format: Format): unknown {
    if (value === undefined) return this.bindWithoutBody()
    const { slots } = this
    const isNode = value instanceof SentNode
    if (isNode && value.uploads().length > 0) slots[SLOT.files] = value.uploads()
    slots[SLOT.body] = value
    const bound = within(this.budget, isNode || format.decoder.textOnly ? format.text() : format.json(), value, slots)
    if (bound instanceof Failure && !bound.branches) throw refusalFor('body', bound)
    return bound === undefined ? this.bindWithoutBody() : this.conclude(bound)
  }

  private bindWithoutBody(): unknown {
    return this.conclude(within(this.budget, this.plan.withoutBody, undefined, this.slots))
  }

  /** 6. Failures become the error. Otherwise the schema's `after` hooks have the last word. */
  private conclude(bound: unknown): unknown {
    this.isBound = true
    const isDone = this.unknownKeys === undefined && this.plan.after.length === 0 && !(bound instanceof Unbound)
    if (isDone) return this.succeed(bound)
    return this.throughHooks(this.withUnknownKeys(bound), 0)
  }

  private throughHooks(result: unknown, index: number): unknown {
    if (result instanceof Pending) return this.when(result.promise, (ready) => this.throughHooks(ready, index))
    if (result instanceof Failure) return this.fail(this.refusal(listFindings(result, this.plan.locate)))
    const hook = this.plan.after[index]
    if (!hook) return this.succeed(result)
    const next = within(this.budget, attempt, (value: unknown) => hook(value as never, this.request), result)
    return this.throughHooks(next, index + 1)
  }

  private succeed(result: unknown): unknown {
    const discarding = this.uploads?.succeed()
    return discarding ? discarding.then(() => this.end(result)) : this.end(result)
  }

  /** 7. A failure discards the stored files and removes the temporary ones, and then ends the run. */
  private fail(error: unknown): unknown {
    // It is the adapter or the app that has thrown, after the run.
    if (!this.finish) throw error
    const { state, uploads } = this
    this.uploads = undefined
    const discarding = uploads?.fail(error)
    if (discarding) return discarding.then(() => this.fail(error))
    if (state?.needsRelease) return state.release().then(() => this.fail(error))
    if (this.isBound || !(error instanceof RoamerError)) return this.end(new Failed(error))
    this.isBound = true
    if (state && error.status === 400) return this.withOtherIssues(error).catch((final) => this.end(new Failed(final)))
    return this.end(new Failed(backgroundOf(error) ? this.refusal(findingsOf(error)) : error))
  }

  private end(outcome: unknown): unknown {
    const finish = this.finish as Finish
    this.finish = undefined
    return finish(outcome)
  }

  /** A body that cannot be read says nothing about the other sources, so their issues are listed too. */
  private async withOtherIssues(error: RoamerError): Promise<never> {
    const { besideBody, locate } = this.plan
    const others = await awaitable(
      this.withUnknownKeys(within(this.budget.trial(), besideBody(), undefined, this.slots)),
    )
    if (!(others instanceof Failure) && !backgroundOf(error)) throw error
    const more = others instanceof Failure ? listFindings(others, locate) : []
    throw this.refusal([...findingsOf(error), ...more].slice(0, MAX_ISSUES))
  }

  /** The error for these findings, or else what the user's `messages` has thrown while it was worded. */
  private refusal(findings: readonly Finding[]): unknown {
    const body = this.slots[SLOT.body] ?? this.state?.partial ?? this.state?.decoded
    try {
      return finalError(findings, this.plan, this.request, body)
    } catch (thrown) {
      return thrown
    }
  }

  private withUnknownKeys(bound: unknown): unknown {
    return within(this.budget, refuseUnknownKeys, bound, this.unknownKeys)
  }

  private unlessEmpty(body: Body, next: () => unknown): unknown {
    return this.when(body.isEmpty(), (isEmpty) => (isEmpty ? this.bindWithoutBody() : next()))
  }

  /** Goes on at once, or when the promise has resolved. One `then` does for both outcomes, as each promise has its cost. */
  private when<T>(awaited: T | Promise<T>, next: (value: T) => unknown): unknown {
    if (!isThenable(awaited)) return next(awaited)
    return awaited.then(
      (value) => {
        try {
          return next(value as T)
        } catch (error) {
          return this.fail(error)
        }
      },
      (error: unknown) => this.fail(error),
    )
  }
}
