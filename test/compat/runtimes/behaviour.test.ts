import { afterAll, beforeAll, describe } from 'vitest'
import { type Case, unsupported } from '../../behaviour/case.ts'
import { testEveryCase } from '../../behaviour/run.ts'
import { type Running, send } from '../../support/http.ts'
import { scratchFolder } from '../support/paths.ts'
import { bundle } from './bundle.ts'
import { bun, deno, start, workerdLatest, workerdWithoutNode } from './start.ts'

// Without zlib there is only `DecompressionStream`, which cannot stop inflating brotli at a limit.
const withoutBrotli = ({ sent }: Case) => (sent.compress === 'br' ? unsupported(/gzip or deflate/) : undefined)

// A worker's bundle leaves zstd out.
const withoutZstd = ({ sent }: Case) =>
  sent.compress === 'zstd' || sent.headers?.['content-encoding'] === 'zstd'
    ? unsupported(/Content-Encoding/)
    : undefined

// workerd closes a connection whose body was left unread. A write that meets that loses the answer.
const resent = (sending, times) =>
  sending().catch((error) => {
    if (times === 0 || !['EPIPE', 'ECONNRESET'].includes(error.code)) throw error
    return resent(sending, times - 1)
  })

// workerd answers a target with a bare quote itself, with a 400, so no worker ever sees one.
const targetFor = ({ program }, path) => (program === 'workerd' ? path.replaceAll('"', '%22') : path)

describe.each([bun, deno, workerdWithoutNode, workerdLatest])('$name', (runtime) => {
  describe.each(['hono4', 'hono'] as const)('%s', (hono) => {
    const folder = scratchFolder()
    let server: Running
    beforeAll(async () => {
      server = await start(
        runtime,
        (await bundle('apps/behaviour.ts', { hono, conditions: runtime.conditions })).code,
        folder,
      )
    })
    afterAll(() => server?.close())
    testEveryCase(
      (path, request) =>
        resent(() => send(server.url, targetFor(runtime, path), request), runtime.program === 'workerd' ? 4 : 0),
      (each) =>
        (runtime === workerdWithoutNode ? withoutBrotli(each) : undefined) ??
        (runtime.program === 'workerd' ? withoutZstd(each) : undefined),
      ({ generatesCode }) => !generatesCode || runtime !== workerdWithoutNode,
    )
  })
})
