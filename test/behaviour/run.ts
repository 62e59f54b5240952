import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync, zstdCompressSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import type { Answer, send } from '../support/http.ts'
import { type Case, type Expected, type Sent, snapshot } from './case.ts'
import { suites } from './cases/index.ts'
import { prefixOf } from './mounts.ts'

export type Exchange = (path: string, request: Parameters<typeof send>[2]) => Promise<Answer>

const COMPRESSORS = {
  gzip: gzipSync,
  deflate: deflateSync,
  raw: deflateRawSync,
  br: brotliCompressSync,
  zstd: zstdCompressSync,
}

/** The cases that the named files of `cases/` export, or all of them if none is named. */
async function topicsIn(files: string[]) {
  const all = Object.entries(suites)
  if (files.length === 0) return all
  const found = files.map(async (file) => {
    const exported = Object.values(await import(/* @vite-ignore */ `${import.meta.dirname}/cases/${file}.ts`))
    const topics = all.filter(([, cases]) => exported.includes(cases))
    if (topics.length === 0) throw new Error(`cases/index.ts lists nothing that cases/${file}.ts exports.`)
    return topics
  })
  return (await Promise.all(found)).flat()
}

const topics = await topicsIn(process.env.ROAMER_CASES?.match(/[^,]+/g) ?? [])

function requestOf({ method, headers, body, compress, cut = 0, chunked }: Sent) {
  if (body === undefined) return { method, headers }
  const full = compress ? COMPRESSORS[compress](body) : Buffer.from(body)
  const bytes = full.subarray(0, full.length - cut)
  const half = bytes.length >> 1
  return {
    method,
    headers: { ...(compress && { 'content-encoding': compress === 'raw' ? 'deflate' : compress }), ...headers },
    body: chunked ? [bytes.subarray(0, half), bytes.subarray(half)] : bytes,
  }
}

async function verify({ status, headers, body, text }: Answer, expected: Expected) {
  expect(status, text).toBe(expected.status ?? 200)
  if (expected.bug) return expect(body.bug).toMatch(expected.bug)
  if (!expected.issues) return expect(body.value).toStrictEqual(await snapshot(expected.value))
  expect(headers['content-type']).toBe('application/problem+json; charset=utf-8')
  expect(body).toMatchObject({ type: 'about:blank', title: expect.any(String), status, detail: expect.any(String) })
  const issues = expected.issues.map((issue) => {
    const colon = typeof issue === 'string' ? issue.lastIndexOf(':') : -1
    if (typeof issue === 'string') return { field: issue.slice(0, colon), code: issue.slice(colon + 1) }
    return Object.fromEntries(
      Object.entries(issue).map(([key, value]) => [
        key,
        value instanceof RegExp ? expect.stringMatching(value) : value,
      ]),
    )
  })
  expect(body.errors).toMatchObject(issues)
}

/** Declares a test for every case that `isServed`. `differs` may give what a runtime is known to answer instead. */
export function testEveryCase(
  exchange: Exchange,
  differs: (each: Case) => Expected | undefined = () => undefined,
  isServed: (each: Case) => boolean = () => true,
) {
  describe.each(topics)('%s', (_topic, cases) => {
    for (const each of cases.filter(isServed)) {
      test(each.title, async () => {
        await verify(
          await exchange(prefixOf(each.mount) + (each.sent.url ?? ''), requestOf(each.sent)),
          differs(each) ?? each.expected,
        )
      })
    }
  })
}
