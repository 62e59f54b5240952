import { compile, FieldError, r, SchemaError } from 'roamer'
import { expect, test } from 'vitest'

const BASIC = 'Basic realm="api", charset="UTF-8"'
const refuse = () => {
  throw new FieldError('Not known.', { status: 401 })
}
const Either = r.schema({ login: r.basic().optional(), token: r.bearer().optional() }).after(refuse)

test.each([
  ['no password', r.schema({ login: r.basic() }), undefined, BASIC],
  ['a wrong password', r.schema({ login: r.basic().transform(refuse) }), 'Basic YTpi', BASIC],
  [
    'a realm with quotes',
    r.schema({ login: r.basic({ realm: 'a "b" \\' }) }),
    undefined,
    BASIC.replace('api', 'a \\"b\\" \\\\'),
  ],
  ['neither of two schemes', Either, undefined, `${BASIC}, Bearer`],
  ['a wrong password beside a token', Either, 'Basic YTpi', `${BASIC}, Bearer`],
  ['a wrong token beside a password', Either, 'Bearer a', `${BASIC}, Bearer error="invalid_token"`],
])('the challenge for %s', async (_title, schema, authorization, challenge) => {
  const request = new Request('http://host/', { headers: authorization && { authorization } })
  await expect(compile(schema).parse(request)).rejects.toMatchObject({
    status: 401,
    headers: { 'www-authenticate': challenge },
  })
})

test.each(['a\r\nb', 'é', 7])('the realm %j is a mistake', (realm) => {
  expect(() => compile(r.schema({ login: r.basic({ realm }) }))).toThrow(SchemaError)
})
