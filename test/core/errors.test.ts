import { inspect } from 'node:util'
import { compile, FieldError, RoamerError, r } from 'roamer'
import { describe, expect, test } from 'vitest'

const SignUp = r.schema(
  {
    fullName: r.string().min(3),
    tags: r.array(r.int()).default([]),
    home: r.object({ city: r.string() }).optional(),
    page: r.int().query().optional(),
  },
  { accept: ['form', 'multipart', 'json'], naming: 'snake' },
)
const FIELDS = [
  ['full_name', 'é '],
  ['tags[]', '1'],
  ['tags[]', 's3cret'],
  ['home[city]', 'Oslo'],
  ['unread', 'a,b'],
]

const refusalOf = async (schema, init, options, url = 'http://host/?page=x&full_name=other') =>
  (await compile(schema, options).safeParse(new Request(url, { method: 'POST', ...init }))).error

function formData() {
  const body = new FormData()
  for (const [name, value] of FIELDS) body.append(name, value)
  body.append('doc', new File(['text'], 'a.txt'))
  return body
}

describe.each([
  ['a form', () => new URLSearchParams(FIELDS)],
  ['a multipart body', formData],
])('the error for %s', (_title, body) => {
  test('gives its messages by wire name', async () => {
    expect((await refusalOf(SignUp, { body: body() })).fields()).toEqual({
      full_name: ['Expected at least 3 characters.'],
      'tags[1]': ['Expected an integer.'],
      page: ['Expected an integer.'],
    })
  })

  test('gives the texts that were sent', async () => {
    const error = await refusalOf(SignUp, { body: body() })
    expect(error.sent('full_name')).toEqual(['é '])
    expect([error.sent('tags'), error.sent('tags[]')]).toEqual([
      ['1', 's3cret'],
      ['1', 's3cret'],
    ])
    expect([error.sent('home[city]'), error.sent('home.city'), error.sent('home')]).toEqual([['Oslo'], ['Oslo'], []])
    expect([error.sent('unread'), error.sent('page')]).toEqual([['a,b'], ['x']])
    expect([error.sent('doc'), error.sent('full'), error.sent('constructor'), error.sent('')]).toEqual([[], [], [], []])
  })

  test('shows them nowhere else', async () => {
    const error = await refusalOf(SignUp, { body: body() })
    const shown = [
      JSON.stringify(error),
      JSON.stringify(error.toProblem()),
      inspect(error, { showHidden: true, depth: null, getters: true }),
    ]
    for (const text of shown) expect(text).not.toContain('s3cret')
    expect(Object.keys(error.issues[0])).toEqual(['field', 'source', 'name', 'code', 'message'])
  })

  test('has them when after refuses', async () => {
    const schema = SignUp.omit('tags', 'fullName', 'page').after(() => {
      throw new FieldError('Taken.')
    })
    const error = await refusalOf(schema, { body: body() })
    expect([error.fields(), error.sent('full_name')]).toEqual([{ '': ['Taken.'] }, ['é ']])
  })
})

test('a JSON body has no texts, but its query has', async () => {
  const error = await refusalOf(SignUp, { body: '{"full_name":"a"}', headers: { 'content-type': 'application/json' } })
  expect(error.sent('full_name')).toEqual(['other'])
})

test('an error of your own has fields, and nothing that was sent', () => {
  const issue = { field: 'a', source: 'body', name: '__proto__', code: 'mine' }
  const error = new RoamerError([
    { ...issue, message: 'One.' },
    { ...issue, message: 'Two.' },
  ])
  expect(Object.entries(error.fields())).toEqual([['__proto__', ['One.', 'Two.']]])
  expect([error.sent('a'), error.headers]).toEqual([[], {}])
})

test('messages rewords the detail, and the issues keep their five keys', async () => {
  const messages = ({ rule, params }) => (rule === 'request.invalid' ? `${params.count} champs.` : rule)
  const problem = (await refusalOf(SignUp, {}, { messages })).toProblem()
  expect(problem.detail).toBe('2 champs.')
  expect(problem.errors[0]).toStrictEqual({
    field: 'fullName',
    source: 'body',
    name: 'full_name',
    code: 'required',
    message: 'field.required',
  })
  expect((await refusalOf(SignUp, { body: 'text' }, { messages })).toProblem().detail).toBe('body.type')
})

test('a status has its title, and only a client error is one', async () => {
  const refusing = (status) => r.schema({}).after(() => Promise.reject(new FieldError('No.', { status })))
  expect((await refusalOf(refusing(409))).toProblem()).toMatchObject({ status: 409, title: 'Conflict', detail: 'No.' })
  expect((await refusalOf(refusing(499))).toProblem()).toMatchObject({ status: 499, title: 'Client Error' })
  for (const status of [200, 500, 400.5]) expect(() => new FieldError('No.', { status })).toThrow(RangeError)
})

test('a missing token leaves the body unread', async () => {
  const request = new Request('http://host/', { method: 'POST', body: formData() })
  const { error } = await compile(SignUp.extend({ token: r.bearer() })).safeParse(request)
  expect([error.status, error.headers, request.bodyUsed]).toEqual([401, { 'www-authenticate': 'Bearer' }, false])
})

test("a refusal leaves other errors' stacks as they were", async () => {
  const limit = Error.stackTraceLimit
  await refusalOf(SignUp, {})
  expect(Error.stackTraceLimit).toBe(limit)
})
