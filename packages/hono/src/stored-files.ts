/** Tells a request's stored files what Hono does with it. A `Context` has no events, so its members are wrapped. */
import { bodyStateOf, type Plan, type StoredFiles, storedFilesOf } from '@roamer/core/internal'
import type { Context, Next } from 'hono'
import { HonoView } from './view.ts'

const WATCH = Symbol('roamer.watch')

interface Watch {
  /** Reads `input` without its counting as read by the app. */
  readonly peek: () => unknown
  /** What `input` was before it held a file that is waiting. */
  fallback: unknown
}

type Watched = Context & { [WATCH]?: Watch }

/** The status of the answer, once there is one. */
const statusOf = (c: Context): number | undefined => (c.finalized ? c.res.status : undefined)

/** The result of the earlier roamers, for `merge`. */
export const earlierInput = (c: Watched): unknown => (c[WATCH] ? c[WATCH].peek() : c.get('input'))

/** There are none unless this roamer stores files, or an earlier one has. */
export function filesToLookAfter({ storesFiles }: Plan<unknown>, c: Context): StoredFiles | undefined {
  const files = storedFilesOf(c.req, storesFiles)
  return files?.runStarted(storesFiles, statusOf(c)) ? files : undefined
}

/** Runs the plan, and has `conclude` go on or answer. What no handler has got by the end of that is discarded. */
export async function runWithFiles(
  plan: Plan<unknown>,
  c: Watched,
  next: Next,
  files: StoredFiles,
  conclude: (c: Context, next: Next, outcome: unknown) => Promise<Response | void>,
): Promise<Response | void> {
  c[WATCH] ??= wrapMembers(c, files)
  // Otherwise an earlier roamer is waiting for this one to return, and the request may yet go on in between.
  const isOutermost = !files.isWaiting
  if (isOutermost) c[WATCH].fallback = c[WATCH].peek()
  const outcome = await plan.run(new HonoView(c), (ready) => ready, files)
  files.runEnded(statusOf(c))
  // Something else, such as a timeout, has answered with an error.
  if (files.cancelled) return bodyStateOf(c.req)?.release()
  const passOn: Next = () => {
    files.passedOn()
    return next()
  }
  try {
    return await conclude(c, passOn, outcome)
  } finally {
    if (isOutermost) await files.requestEnded(statusOf(c))
  }
}

/** Reports each read of `input`, and each answer. */
function wrapMembers(c: Context, files: StoredFiles): Watch {
  const { get } = c
  const prototype = Object.getPrototypeOf(c) as object
  const watch: Watch = { peek: () => get('input'), fallback: undefined }
  const readInput = (): unknown => {
    // A result whose file has been discarded must not be given out.
    if (files.isResultStale) c.set('input', watch.fallback)
    files.resultRead()
    return watch.peek()
  }
  const watchedGet = (key: string): unknown => (key === 'input' ? readInput() : get(key))
  const getVar = (): unknown => {
    const variables = Reflect.get(prototype, 'var', c) as object
    return 'input' in variables ? Object.defineProperty(variables, 'input', { get: readInput }) : variables
  }
  const getRes = (): unknown => Reflect.get(prototype, 'res', c)
  const setRes = (response: Response | undefined): void => {
    Reflect.set(prototype, 'res', response, c)
    const discarding = files.answerStarted(response?.status)
    if (discarding) keepAlive(c, discarding)
  }
  Object.defineProperties(c, {
    get: { value: watchedGet, configurable: true, writable: true },
    var: { get: getVar, configurable: true },
    res: { get: getRes, set: setRes, configurable: true },
  })
  return watch
}

/** A worker is stopped once it has answered, unless it is asked to wait. */
function keepAlive(c: Context, work: Promise<void>): void {
  try {
    c.executionCtx.waitUntil(work)
  } catch {
    // Only a worker has an execution context, and Hono throws elsewhere.
  }
}
