// Random routes, and the rule that holds on each: a stored file is given to the app or discarded once, never both.
import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { FieldError, r } from 'roamer'
import { expect, onTestFinished, test, vi } from 'vitest'
import { MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { openPost } from '../support/by-hand.ts'
import { type Chain, chainHosts, type Step } from '../support/chains.ts'

const seed = Number(process.env.ROAMER_SEED ?? 20_240_310)
const numRuns = Number(process.env.ROAMER_RUNS ?? 200)
/** Requests that are in progress at once. */
const BATCH = 50

const pause = fc.constantFrom(0, 0, 0, 5, 40)
const roamers = fc.record({
  does: fc.constantFrom('stores', 'stores', 'stores by folder', 'stores and refuses', 'passes', 'refuses', 'throws'),
  onError: fc.constantFrom('respond', 'forward', 'answers', 'goes on'),
  pause,
})
const hooks = fc.record({
  hook: fc.constantFrom('goes on', 'goes on', 'answers', 'answers and goes on', 'refuses', 'throws'),
  reads: fc.boolean(),
  pause,
})
const scenarios = fc.record({
  steps: fc.array(fc.oneof({ arbitrary: roamers, weight: 2 }, hooks), { minLength: 1, maxLength: 4 }),
  handler: fc.record({ hook: fc.constantFrom('answers', 'refuses', 'throws'), reads: fc.boolean(), pause }),
  timeout: fc.constantFrom(undefined, undefined, 10, 30, 60),
  client: fc.constantFrom('sends', 'sends', 'pauses', 'leaves halfway', 'leaves at the end'),
  isFolderFirst: fc.boolean(),
})

/** What has become of the files of one request. */
class Trace {
  readonly saved: string[] = []
  readonly discarded: string[] = []
  /** Files that the app's code is known to have. */
  readonly given = new Set<string>()
  /** Files that were stored when code ran which the adapter cannot tell from a handler. */
  readonly perhapsGiven = new Set<string>()
  /** Keys that were read although their file was gone. */
  readonly dangling: string[] = []
  /** The app's functions that have yet to return. */
  running = 0
  /** Middleware has answered and has gone on, so whatever is passed on after that counts as handled. */
  isAnswered = false

  async during<T>(work: () => Promise<T>): Promise<T> {
    this.running++
    return work().finally(() => this.running--)
  }

  get unowned(): string[] {
    return this.saved.filter(
      (key) => !this.discarded.includes(key) && !this.given.has(key) && !this.perhapsGiven.has(key),
    )
  }
}

function chainOf(scenario, trace: Trace, isFastify: boolean): Chain {
  const save = ({ name, stream }) =>
    trace.during(async () => {
      await new Response(stream).arrayBuffer()
      trace.saved.push(name)
      return name
    })
  const discard = (key) => trace.discarded.push(key)

  const codeOf =
    ({ hook, reads, pause }, isHandler = false) =>
    (read) =>
      trace.during(async () => {
        const stored = trace.saved.filter((key) => !trace.discarded.includes(key))
        if (isHandler) for (const key of stored) (isFastify ? trace.given : trace.perhapsGiven).add(key)
        // Middleware that ends the request may have been its handler. So may any during which a timeout answers.
        else if (!isFastify && (hook !== 'goes on' || scenario.timeout))
          for (const key of stored) trace.perhapsGiven.add(key)
        if (pause) await sleep(pause)
        const keys = reads ? Object.values(read() ?? {}).filter((value) => trace.saved.includes(value)) : []
        trace.dangling.push(...keys.filter((key) => trace.discarded.includes(key)))
        if (!isFastify) for (const key of keys) trace.given.add(key)
        // Its answer counts unless a timeout has come first.
        else if (hook.startsWith('answers'))
          for (const key of keys) (scenario.timeout ? trace.perhapsGiven : trace.given).add(key)
        trace.isAnswered ||= hook === 'answers and goes on' && !isFastify
        if (hook === 'throws') throw new Error('A bug.')
        return hook === 'refuses' ? 403 : hook === 'goes on' ? undefined : 200
      })

  const stepOf = (step, index: number): Step => {
    if (step.hook) return { code: codeOf(step), goesOn: step.hook === 'answers and goes on' }
    const key = `f${index}`
    const fields = step.does.startsWith('stores') ? { [key]: r.file().store(save, { discard }) } : {}
    const schema =
      step.does === 'stores by folder'
        ? r.schema({ [key]: r.file(), folder: r.string() }).store(key, ['folder'], save, { discard })
        : r.schema(fields)
    const conclude = (value) =>
      trace.during(async () => {
        if (step.pause) await sleep(step.pause)
        if (step.does.endsWith('refuses')) throw new FieldError('No.')
        if (step.does === 'throws') throw new Error('A bug.')
        if (trace.isAnswered) trace.perhapsGiven.add(key)
        return value
      })
    // Only a body that is preserved can give files to more than one roamer.
    const preserveBody = scenario.steps.filter(({ does }) => does?.startsWith('stores')).length > 1
    const options = { merge: true, preserveBody, onError: step.onError === 'forward' ? 'forward' : 'respond' }
    const goesOn = step.onError === 'goes on' && !isFastify
    const passesOn = () => {
      // A timeout may answer just as the request goes on.
      if (scenario.timeout) for (const key of trace.saved) trace.perhapsGiven.add(key)
    }
    const onError = goesOn ? passesOn : ['answers', 'goes on'].includes(step.onError) ? () => 422 : undefined
    return { schema: schema.after(conclude), options, onError }
  }
  return { timeout: scenario.timeout, steps: scenario.steps.map(stepOf), handler: codeOf(scenario.handler, true) }
}

async function upload(url: string, path: string, { steps, client, isFolderFirst }) {
  const files = steps.map((_step, index) => part(`f${index}`, 'x'.repeat(500), { filename: `f${index}` }))
  const body = partsOf(...(isFolderFirst ? [part('folder', 'a'), ...files] : [...files, part('folder', 'a')]))
  const { socket, answer } = await openPost(url, path, { 'content-type': MULTIPART, 'content-length': body.length })
  socket.write(body.subarray(0, -200))
  if (client !== 'sends') await sleep(35)
  if (client !== 'leaves halfway') socket.write(body.subarray(-200))
  await (client.startsWith('leaves') ? sleep(3) : answer)
  socket.destroy()
}

test.each(chainHosts)(
  'on %s, each stored file has exactly one owner in the end',
  async (name, serve) => {
    const runs = fc.sample(scenarios, { seed, numRuns }).map((scenario) => ({ scenario, trace: new Trace() }))
    const chains = runs.map(({ scenario, trace }, index) => [
      `/${index}`,
      chainOf(scenario, trace, name.startsWith('Fastify')),
    ])
    const { url, close } = await serve(Object.fromEntries(chains))
    onTestFinished(close)
    for (let start = 0; start < runs.length; start += BATCH)
      await Promise.all(
        runs.slice(start, start + BATCH).map(({ scenario }, index) => upload(url, `/${start + index}`, scenario)),
      )

    const unsettled = () => runs.filter(({ trace }) => trace.running > 0 || trace.unowned.length > 0)
    await vi.waitFor(() => expect(unsettled()).toEqual([]), { timeout: 10_000, interval: 20 })
    const isWrong = ({ discarded, given, dangling }: Trace) =>
      dangling.length > 0 || new Set(discarded).size < discarded.length || discarded.some((key) => given.has(key))
    expect(runs.filter(({ trace }) => isWrong(trace))).toEqual([])
    expect(runs.filter(({ trace }) => trace.discarded.length > 0).length).toBeGreaterThan(numRuns / 40)
    expect(runs.filter(({ trace }) => trace.given.size > 0).length).toBeGreaterThan(numRuns / 40)
  },
  600_000,
)
