import { afterAll, beforeAll, describe } from 'vitest'
import { type Case, unsupported } from '../../test/behaviour/case.ts'
import { testEveryCase } from '../../test/behaviour/run.ts'
import { type Running, send } from '../../test/support/http.ts'
import { scratchFolder } from '../support/paths.ts'
import { bundle } from './bundle.ts'
import { bun, deno, start, workerdLatest, workerdWithoutNode } from './start.ts'

// Without zlib there is only `DecompressionStream`, which cannot stop inflating brotli at a limit.
const withoutBrotli = ({ sent }: Case) => (sent.compress === 'br' ? unsupported(/gzip or deflate/) : undefined)

describe.each([bun, deno, workerdWithoutNode, workerdLatest])('$name', (runtime) => {
  describe.each(['hono4', 'hono'] as const)('%s', (hono) => {
    const folder = scratchFolder()
    let server: Running
    beforeAll(async () => {
      server = await start(runtime, (await bundle('apps/behaviour.ts', { hono })).code, folder)
    })
    afterAll(() => server?.close())
    testEveryCase(
      (path, request) => send(server.url, path, request),
      runtime === workerdWithoutNode ? withoutBrotli : undefined,
    )
  })
})
