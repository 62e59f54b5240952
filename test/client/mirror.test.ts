import { compile, r } from 'roamer'
import { expect, test, vi } from 'vitest'
import { write } from './support.ts'

test("reading back runs none of the user's code, in a union or outside one", () => {
  const user = vi.fn(() => true)
  const upload = r.file().accept(['image/*'], { detect: user }).store(user, { discard: user })
  const text = r.string().check(user).format(user).min(9).transform(user)
  const schema = r
    .schema({
      text,
      upload,
      either: r.union([r.int(), text]),
      file: r.union([upload, r.int()]),
      page: r.int().default(user),
    })
    .check(['text', 'either'], user)
    .after(user)
  const file = new File(['a'], 'a.txt')
  write(schema, { text: 'a', upload: file, either: 'b', file })
  expect(user).not.toHaveBeenCalled()
})

test('a stored file is given as a file, and reaches save() on the server', async () => {
  const stored = r.file().store(async ({ name, stream }) => `${name}: ${await new Response(stream).text()}`)
  const [a, b] = [new File(['1'], 'a'), new File(['2'], 'b')]
  const cases = [
    [stored, a, 'a: 1'],
    [stored.wholeBody(), a, 'a: 1'],
    [r.array(stored), [a, b], ['a: 1', 'b: 2']],
    [r.array(stored).allFiles(), [a, b], ['a: 1', 'b: 2']],
  ]
  for (const [field, v, gives] of cases) {
    const schema = r.schema({ v: field })
    expect(await compile(schema).parse(write(schema, { v }))).toEqual({ v: gives })
  }
})

test('a string is refused if its type would refuse or change it', () => {
  const attempt = (field, v) => () => write(r.schema({ v: field }), { v })
  expect(attempt(r.email(), 'nobody')).toThrow(/^Field "v": .*email/)
  expect(attempt(r.url({ protocols: ['https'] }), 'http://a')).toThrow(/^Field "v": .*https/)
  expect(attempt(r.email(), ' a@example.com')).toThrow(/^Field "v": .*white space/)
  expect(attempt(r.uuid(), '')).toThrow('Field "v"')
  expect(attempt(r.enum(['red'], { ignoreCase: true }), 'RED')).toThrow('Field "v"')
})
