// A runtime's decompressor may inflate all it is given at once, long before Roamer can count the bytes.
import { readFileSync } from 'node:fs'
import { brotliCompressSync, constants, gzipSync, zstdCompressSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { send } from '../../support/http.ts'
import { scratchFolder } from '../support/paths.ts'
import { bundle } from './bundle.ts'
import { bun, deno, start, workerdLatest, workerdWithoutNode } from './start.ts'

const MIB = 1024 * 1024
const spaces = Buffer.alloc(256 * MIB, ' ')
const bodies = {
  gzip: gzipSync(spaces),
  zstd: zstdCompressSync(spaces),
  br: brotliCompressSync(spaces, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } }),
}

const peakMemory = (pid: number) => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1])

describe.runIf(process.platform === 'linux').each([bun, deno, workerdWithoutNode, workerdLatest])(
  '$name',
  (runtime) => {
    const folder = scratchFolder()

    test.for(['gzip', 'br', 'zstd'])('refuses 256 MiB of %s without holding it', async (coding, { onTestFinished }) => {
      const server = await start(
        runtime,
        (await bundle('apps/minimal.ts', { conditions: runtime.conditions })).code,
        folder,
      )
      onTestFinished(async () => void (await server.close()))
      const before = peakMemory(server.pid)
      const headers = { 'content-type': 'application/json', 'content-encoding': coding }
      const isLacking =
        coding === 'zstd' ? runtime.program === 'workerd' : coding === 'br' && runtime === workerdWithoutNode
      expect((await send(server.url, '/', { headers, body: bodies[coding] })).status).toBe(isLacking ? 415 : 413)
      expect((peakMemory(server.pid) - before) / MIB).toBeLessThan(64)
    })
  },
)
