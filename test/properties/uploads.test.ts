import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { compile, r } from 'roamer'
import { expect, test } from 'vitest'
import { bytes, MULTIPART, part, partsOf, snapshot } from '../behaviour/case.ts'

const seeded = (numRuns: number) => ({ seed: Number(process.env.SEED ?? 20_240_310), numRuns })
const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((list) => list.join(''))
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 9000 })), { minLength: 1 })

function post(body: Uint8Array, headers, cuts = [Infinity]) {
  const chunks = []
  for (let at = 0; at < body.length; at += chunks.at(-1).length)
    chunks.push(body.slice(at, at + cuts[chunks.length % cuts.length]))
  return new Request('http://localhost/', {
    method: 'POST',
    body: ReadableStream.from(chunks),
    headers,
    duplex: 'half',
  })
}

async function outcome(binder, request) {
  const result = await binder.safeParse(request)
  return result.ok ? snapshot(result.value) : result.error.issues
}

test('any boundary, line end and preamble gives the parts, however the body is cut', async () => {
  const binder = compile(r.schema({ v: r.array(r.string()).default([]) }, { accept: ['multipart'] }))
  const bodies = fc.constantFrom('b', '-', 'abab', '--x-', 'a'.repeat(70), 'ab'.repeat(200)).chain((boundary) => {
    const near = [
      '\n',
      '\r',
      '\r\n',
      '-',
      ' ',
      'a',
      'é',
      `--${boundary.slice(0, -1)}_`,
      `--${boundary}_`,
      `--${boundary} _`,
    ]
    const content = joined([...near, 'z'.repeat(150)], 10).filter((text) => !text.includes(`--${boundary}-`))
    return fc.record({
      boundary: fc.constant(boundary),
      eol: fc.constantFrom('\r\n', '\n'),
      preamble: fc.constantFrom('', '\ufeff', '\n', 'text\r\n', `${'z'.repeat(700)}\n `),
      padding: fc.constantFrom('', ' \t'),
      // Among dashes, a boundary of dashes is no near miss.
      v: fc.array(boundary === '-' ? joined(['\n', '\r', '--_', 'a'], 10) : content, { minLength: 1, maxLength: 3 }),
      damage: fc.option(fc.tuple(fc.nat(), fc.constantFrom('', '\n', '\r\n', '--', `\n--${boundary}\n`)), { freq: 2 }),
    })
  })
  const property = fc.asyncProperty(bodies, sizes, async ({ boundary, eol, preamble, padding, v, damage }, cuts) => {
    const parts = v.map(
      (text) => `--${boundary}${padding}${eol}Content-Disposition: form-data; name=v[]${eol}${eol}${text}${eol}`,
    )
    let text = `${preamble}${parts.join('')}--${boundary}--`
    if (damage) text = text.slice(0, damage[0] % text.length) + damage[1] + text.slice((damage[0] % text.length) + 1)
    const headers = { 'content-type': `multipart/form-data; boundary=${boundary}` }
    const whole = await outcome(binder, post(bytes(text), headers))
    expect(await outcome(binder, post(bytes(text), headers, cuts))).toEqual(whole)
    if (!damage) expect(whole).toEqual(await snapshot({ v }))
  })
  await fc.assert(property, seeded(1000))
})

test('streaming a file gives what keeping it would, however the body is cut, and leaves only what the result holds', async () => {
  const shelf = new Set<object>()
  const described = async ({ name, type }, content) => ({ stored: [name, type, await new Response(content).text()] })
  const save = async (file) => {
    const value = await described(file, file.stream)
    shelf.add(value)
    return value
  }
  const detect = async (blob) => ((await blob.slice(0, 1).text()) === 'P' ? { mime: 'image/png' } : undefined)
  // A check that comes first is handed every file whole, so nothing is streamed or dropped.
  const [direct, guarded] = [r.file(), r.file().check(Boolean)].map((file, index) => {
    const finish = (field) =>
      index === 0
        ? field.store(save, { discard: (value) => shelf.delete(value) })
        : field.transform((sent) => described(sent, sent))
    const small = finish(file.min(1).max(20))
    const image = finish(file.accept('image/*', { detect }))
    const kept = file.max(20).accept('a/b')
    const Tree = r.object({ a: small.optional(), b: r.lazy(() => Tree).optional() })
    return [
      { a: small, b: image.optional() },
      { a: r.array(small).max(2), b: kept.optional() },
      { a: r.array(r.object({ a: image.optional(), b: kept.optional() })) },
      { a: r.record(small), 'a.b': kept.optional() },
      { a: r.union([small, image, r.array(small), r.int()]) },
      { a: r.union([r.object({ a: small, b: r.int() }), r.object({ b: image }), r.object({ a: kept })]) },
      { a: small.multipart('a').multipart('b') },
      { all: r.array(small).allFiles(), b: kept.optional() },
      { all: Tree.wholeBody() },
      { a: r.array(kept).max(1), b: r.array(r.unknown()).optional() },
    ].map((shape) => compile(r.schema({ ...shape, n: r.int().header().optional() })))
  })

  const parts = fc.array(
    fc.tuple(
      fc.constantFrom('a', 'a', 'a', 'b', 'a[]', 'a[0]', 'a.a', 'a.b', 'a[b]', 'a[0][a]', 'a[0].b', 'b.a', 'b[b][a]'),
      fc.constantFrom('', '1', 'P', 'P', 'P\r\n--', 'z'.repeat(21), 'P'.repeat(17_000)),
      fc.constantFrom(
        {},
        { type: 'a/b' },
        { filename: 'f', type: 'c/d' },
        ...Array(4).fill({ filename: 'é', type: 'a/b' }),
      ),
    ),
    { minLength: 1, maxLength: 3 },
  )
  const storedIn = (value) =>
    value?.stored ? [value] : Object.values(value instanceof Object ? value : {}).flatMap(storedIn)
  let stored = 0
  const property = fc.asyncProperty(
    fc.nat(direct.length - 1),
    parts,
    sizes,
    fc.constantFrom('1', '1', '1', 'x'),
    fc.boolean(),
    async (index, sent, cuts, n, compressed) => {
      const plain = partsOf(...sent.map((args) => part(...args)))
      const headers = { 'content-type': MULTIPART, n }
      const expected = await outcome(guarded[index], post(plain, headers))
      shelf.clear()
      const request = compressed
        ? post(gzipSync(plain), { ...headers, 'content-encoding': 'gzip' }, cuts)
        : post(plain, headers, plain.length > 1000 ? [...cuts, 500] : cuts)
      const result = await direct[index].safeParse(request)
      expect(result.ok ? await snapshot(result.value) : result.error.issues).toEqual(expected)
      expect(shelf).toEqual(new Set(storedIn(result.value)))
      stored += shelf.size
    },
  )
  await fc.assert(property, seeded(1500))
  expect(stored).toBeGreaterThan(50)
})

test('a file that is stored by other fields gives the same result wherever it stands among the parts', async () => {
  const shelf = new Set<object>()
  const save = async ({ stream }, fields) => {
    const value = { ...fields, content: await new Response(stream).text() }
    shelf.add(value)
    return value
  }
  const options = { discard: (value) => shelf.delete(value) }
  const binder = compile(
    r
      .schema({
        n: r.int().transform(async (n) => n + 1),
        note: r.string().body('note').body('remark').default('none'),
        meta: r.object({ a: r.int(), b: r.int().optional() }),
        photo: r.file().max(20),
        thumbs: r.array(r.file()).optional(),
      })
      .check(['n', 'meta'], ({ n, meta }) => n !== meta.a)
      .store('photo', ['n', 'note', 'meta'], save, options)
      .store('thumbs', ['photo'], save, options),
  )
  const oneOf = (name, values, more?) =>
    fc.constantFrom(...values).map((value) => (value === undefined ? [] : [part(name, value, more)]))
  const orders = fc
    .tuple(
      oneOf('n', ['1', '1', '1', '1', '2', 'x', undefined]),
      oneOf('note', ['é', 'a', undefined]),
      oneOf('remark', ['r', undefined]),
      oneOf('meta[a]', ['1', '1', '1', '1', '3', undefined]),
      oneOf('meta.b', ['1', '1', undefined]),
      oneOf('photo', ['p', 'p', 'p', 'p', 'p'.repeat(21)], { filename: 'f' }),
      oneOf('thumbs', ['t', undefined], { filename: 'f' }),
    )
    .map((parts) => parts.flat())
    .chain((parts) => fc.tuple(fc.constant(parts), fc.shuffledSubarray(parts, { minLength: parts.length })))
  let stored = 0
  const property = fc.asyncProperty(orders, sizes, async ([filesLast, shuffled], cuts) => {
    const headers = { 'content-type': MULTIPART }
    const expected = await outcome(binder, post(partsOf(...filesLast), headers))
    shelf.clear()
    const result = await binder.safeParse(post(partsOf(...shuffled), headers, cuts))
    expect(result.ok ? await snapshot(result.value) : result.error.issues).toEqual(expected)
    expect(shelf).toEqual(new Set(result.ok ? [result.value.photo, ...(result.value.thumbs ?? [])] : []))
    stored += shelf.size
  })
  await fc.assert(property, seeded(300))
  expect(stored).toBeGreaterThan(50)
})
