import { FieldError, r } from 'roamer'
import { describe, expect, onTestFinished, test } from 'vitest'
import { adapters } from '../support/adapters.ts'
import { send } from '../support/http.ts'

const known = (token) => {
  if (token !== 'ada') throw new FieldError('Unknown token.', { status: 401 })
  return true
}

describe.each(adapters)('%s', (_name, serve) => {
  async function start(schema) {
    const { url, close } = await serve({ '/': { schema } })
    onTestFinished(close)
    return (request) => send(url, '/', request)
  }

  test('a 401 says how to authenticate', async () => {
    const ask = await start(r.schema({ token: r.bearer().check(known), n: r.int() }))
    const challenge = async (headers) => {
      const answer = await ask({ headers })
      return [answer.status, answer.headers['www-authenticate']]
    }
    expect(await challenge({})).toEqual([401, 'Bearer'])
    expect(await challenge({ authorization: 'Bearer eve' })).toEqual([401, 'Bearer error="invalid_token"'])
    expect(await challenge({ authorization: 'Bearer ada' })).toEqual([400, undefined])
  })

  test('a GET with a body is told that the body is not read', async () => {
    const ask = await start(r.schema({ n: r.int(), q: r.int().query() }))
    const { body } = await ask({ method: 'GET', headers: { 'content-type': 'application/json' }, body: '{"n":1}' })
    expect(body.errors).toMatchObject([
      { field: 'n', code: 'required', message: expect.stringMatching(/body of a GET request is not read/) },
      { field: 'q', message: 'Required.' },
    ])
    expect((await ask({})).body.errors[0].message).toBe('Required.')
  })
})
