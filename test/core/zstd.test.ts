import zlib from 'node:zlib'
import { compile, r } from 'roamer'
import { expect, onTestFinished, test } from 'vitest'

const binder = compile(r.schema({ text: r.string().wholeBody() }))

function post(body: Uint8Array, chunkSize = body.length) {
  const chunks = Array.from({ length: Math.ceil(body.length / chunkSize) }, (_, index) =>
    body.subarray(index * chunkSize, (index + 1) * chunkSize),
  )
  const headers = { 'content-encoding': 'zstd' }
  return binder.parse(
    new Request('http://host/', { method: 'POST', headers, body: ReadableStream.from(chunks), duplex: 'half' }),
  )
}

const { ZSTD_c_checksumFlag, ZSTD_c_contentSizeFlag } = zlib.constants
const texts = ['a', 'b'.repeat(300), 'c'.repeat(300_000), '']
const frames = texts.map((text, index) =>
  zlib.zstdCompressSync(text, {
    params: { [ZSTD_c_checksumFlag]: index % 2, [ZSTD_c_contentSizeFlag]: Number(index < 3) },
  }),
)

test.each([1, 2, 3, 7, 1000])('frames are found in chunks of %i bytes', async (size) => {
  expect(await post(Buffer.concat(frames), size)).toEqual({ text: texts.join('') })
})

test('a frame that is cut off at any byte is refused', async () => {
  for (let length = 1; length < frames[1].length; length++) {
    const body = Buffer.concat([frames[0], frames[1].subarray(0, length)])
    await expect(post(body)).rejects.toMatchObject({ status: 400, issues: [{ code: 'malformed_body' }] })
  }
})

test('a run of tiny frames is refused', async () => {
  await expect(post(Buffer.concat(Array(260).fill(frames[0])))).rejects.toMatchObject({ status: 413 })
})

test('it is a 415 where zlib lacks it, as on Node 20', async () => {
  const { getBuiltinModule } = process
  onTestFinished(() => void Object.assign(process, { getBuiltinModule }))
  process.getBuiltinModule = (name) =>
    name === 'node:zlib' ? { createGunzip: zlib.createGunzip } : getBuiltinModule(name)
  await expect(post(frames[0])).rejects.toMatchObject({
    status: 415,
    message: expect.stringMatching(/deflate or br\.$/),
  })
})
