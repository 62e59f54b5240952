import { RoamerError } from '../errors/errors.ts'
import { Failure, failedMembers, Halt } from '../errors/failure.ts'
import { type Issue, MAX_ISSUES } from '../errors/issue.ts'
import { attempt, Pending, whenReady } from '../errors/pending.ts'
import { type Locate, listIssues } from '../errors/report.ts'
import { resolveLimits } from '../request/limits.ts'
import { bodyStateOf, type RequestView } from '../request/view.ts'
import { BODY_SOURCES, layoutOf } from '../schema/layout.ts'
import { checkedDefinition } from '../schema/mistakes.ts'
import type { AnySchema } from '../schema/schema.ts'
import { BodyPlan } from './body.ts'
import { decodersOf, parsersOf, type RoamerOptions } from './options.ts'
import { originOf, RootCompiler, SLOT } from './root.ts'
import { onFirstUse } from './scope.ts'
import { withUnknownKeys } from './settle.ts'

/** A schema, compiled. */
export interface Plan<T> {
  /** Some field is read from the body. If none is, the stream is left alone. */
  readonly readsBody: boolean
  readonly preservesBody: boolean
  /**
   * Binds a request, or fails with a `RoamerError`. It only makes a promise if there is a body to
   * wait for or an async step. A failure leaves no temporary file behind.
   */
  run(request: RequestView): T | Promise<T>
}

/** The names that a parser found and no field reads. */
type Unknown = { readonly source: string; readonly keys: readonly string[] }[]

/** Does all the work that does not depend on a request. Throws `SchemaError` for a mistake. */
export function createPlan<T>(schema: AnySchema<T>, options: RoamerOptions = {}): Plan<T> {
  const decoders = decodersOf(options)
  const customFormats = [...decoders.keys()].filter((format) => !BODY_SOURCES.includes(format))
  const def = checkedDefinition(schema, customFormats)
  const layout = layoutOf(def, customFormats)
  const limits = resolveLimits(options.limits)
  const preserve = options.preserveBody === true

  const root = new RootCompiler(layout, def.options, parsersOf(options), limits, options.jit !== false)
  const { readers, slotCount } = root
  const withoutBody = root.withoutBody()
  const besideBody = onFirstUse(() => root.besideBody())
  const readsBody = layout.formats.length > 0 || layout.anyMediaType
  const body = readsBody
    ? new BodyPlan(root, withoutBody, { decoders, limits, preserve, inheritsLimit: options.limits?.body === undefined })
    : undefined

  const origins = new Map(layout.fields.map((field) => [field.key, originOf(field)]))
  const locate: Locate = (key) => origins.get(key)
  const issuesOf = (failure: Failure): Issue[] =>
    listIssues(failure.branches ? failure : failedMembers([{ key: '', name: '', failure }]), locate)

  const refuseUnknown = (bound: unknown, unknown: Unknown | undefined): unknown =>
    unknown ? unknown.reduce((result, { source, keys }) => withUnknownKeys(result, keys, source), bound) : bound

  /** Runs the `after` hooks from `next` on, and turns the outcome into a value, a promise or a throw. */
  const conclude = (result: unknown, request: RequestView, next: number): unknown => {
    if (result instanceof Halt) {
      if (result instanceof Pending) return result.promise.then((ready) => conclude(ready, request, next))
      throw new RoamerError(issuesOf(result as Failure))
    }
    const after = def.after[next]
    return after
      ? conclude(
          attempt((value) => after(value as never, request), result),
          request,
          next + 1,
        )
      : result
  }

  /** A body that cannot be read says nothing about the other sources, so their issues are listed too. */
  const withOtherIssues = async (
    error: RoamerError,
    slots: unknown[],
    unknown: Unknown | undefined,
  ): Promise<never> => {
    const listed = whenReady(refuseUnknown(besideBody()(undefined, slots), unknown), (result) =>
      result instanceof Failure ? issuesOf(result) : [],
    )
    const others = (listed instanceof Pending ? await listed.promise : listed) as Issue[]
    throw others.length > 0 ? new RoamerError([...error.issues, ...others].slice(0, MAX_ISSUES)) : error
  }

  const runWithBody = (
    plan: BodyPlan,
    request: RequestView,
    slots: unknown[],
    unknown: Unknown | undefined,
  ): unknown => {
    let decoded = false
    const fail = (error: unknown): unknown => {
      const rethrow = (): unknown => {
        if (!decoded && error instanceof RoamerError && error.status === 400)
          return withOtherIssues(error, slots, unknown)
        throw error
      }
      const state = bodyStateOf(request.holder)
      return state?.needsRelease ? state.release().then(rethrow) : rethrow()
    }
    try {
      const result = plan.bind(request, slots, (bound) => {
        decoded = true
        return conclude(refuseUnknown(bound, unknown), request, 0)
      })
      return result instanceof Promise ? result.catch(fail) : result
    } catch (error) {
      return fail(error)
    }
  }

  const run = (request: RequestView): unknown => {
    const slots: unknown[] = new Array(slotCount)
    slots[SLOT.request] = request
    let unknown: Unknown | undefined
    for (const { source, read } of readers) {
      const keys = read(request, slots)
      if (keys) unknown = [...(unknown ?? []), { source, keys }]
    }
    if (body) return runWithBody(body, request, slots, unknown)
    return conclude(refuseUnknown(withoutBody(undefined, slots), unknown), request, 0)
  }
  return { readsBody, preservesBody: preserve, run: run as Plan<T>['run'] }
}
