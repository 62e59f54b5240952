import { cookieParser, FieldError, r } from 'roamer'
import { gives, isBug, json, jsonText, on, refuses } from '../case.ts'

const authorized = (authorization, more = {}) => ({ ...more, headers: { ...more.headers, authorization } })
const unauthorized = (code) => ({
  status: 401,
  issues: [{ field: 'token', source: 'header', name: 'authorization', code }],
})
const login = (username, password) => gives({ token: { username, password } })
const cookies = (cookie) => ({ headers: { cookie } })

// HMAC-SHA256 of `42` under each secret, and of `{"a":1}` under the first.
const NEW = 'uwu8nD5wsahzX01ebW0vMgCYhxPGWUPuDPg1HGx9MN8'
const OLD = 'E9NuA4PiKpUg/NyME7iedqBTJl82Q7EK598QmkYNwf0'
const OF_JSON = '5SR/XZRhpIqbqLUfZEWBxf4pgB8mAMSIB1oQKzFFz68'
const signed = (value, signature) => encodeURIComponent(`${value}.${signature}`)

export const credentials = [
  ...on(
    r.schema({ token: r.bearer(), n: r.int().optional(), q: r.int().query().optional() }),
    ['a bearer token', authorized('Bearer a.b-c_1|2=='), gives({ token: 'a.b-c_1|2==' })],
    ['the scheme in any case', authorized('bEARER  abc', json({ n: 1 })), gives({ token: 'abc', n: 1 })],
    ['none is a 401, with no other issue', jsonText('{', { url: '?q=x' }), unauthorized('required')],
    ['so is another scheme', authorized('Basic YTpi'), unauthorized('required')],
    ['a scheme with no token', authorized('Bearer'), unauthorized('invalid_value')],
    ['two tokens', authorized('Bearer a b'), unauthorized('invalid_value')],
    ['two headers', authorized(['Bearer a', 'Bearer b']), unauthorized('invalid_value')],
    ['with a token, other issues are a 400', authorized('Bearer a', { url: '?q=x' }), refuses('q:invalid_type')],
  ),
  ...on(
    r.schema({ token: r.bearer().optional() }),
    ['an optional token', '', gives({})],
    ['beside another scheme', authorized('Basic YTpi'), gives({})],
  ),
  ...on(
    r.schema({ token: r.bearer().cookie('session').message({ required: 'Sign in.' }) }),
    ['a token with a fallback', cookies('session=abc'), gives({ token: 'abc' })],
    ['that has been cleared', cookies('session='), unauthorized('required')],
    ['that is missing too', '', { status: 401, issues: [{ message: 'Sign in.' }] }],
  ),
  ...on(
    r.schema({
      token: r.bearer().transform(async (token) => {
        if (token !== 'ada') throw new FieldError('Unknown token.', { status: 401 })
        return { user: token }
      }),
    }),
    ['a token that is looked up', authorized('Bearer ada'), gives({ token: { user: 'ada' } })],
    ['and not found', authorized('Bearer eve'), unauthorized('invalid_value')],
  ),
  ...on(
    {
      schema: r.schema({ user: r.context(), role: r.context('who').optional() }),
      context: { user: { id: 1 }, who: 'admin' },
    },
    ['the context, as it is', '?user=eve', gives({ user: { id: 1 }, role: 'admin' })],
  ),
  ...on(r.schema({ user: r.context() }), ['a context that nobody left', '', isBug(/no middleware left "user"/)]),
  ...on(
    {
      schema: r.schema({
        id: r.int().cookie({ signed: true }).default(0),
        ids: r.array(r.int()).cookie('each', { signed: true }).optional(),
        o: r.object({ a: r.int() }).cookie({ signed: true, style: 'json' }).optional(),
      }),
      options: { parsers: [cookieParser({ secret: ['new secret', 'old secret'] })] },
    },
    ['a signed cookie, padded', cookies(`id=${signed(42, `${NEW}=`)}`), gives({ id: 42 })],
    ['unpadded', cookies(`id=${signed(42, NEW)}`), gives({ id: 42 })],
    ['after s:', cookies(`id=${signed('s:42', NEW)}`), gives({ id: 42 })],
    ['by an older secret', cookies(`id=${signed(42, OLD)}`), gives({ id: 42 })],
    ['none is absent', cookies('other=1'), gives({ id: 0 })],
    ['an unsigned one', cookies('id=42'), refuses({ field: 'id', source: 'cookie', code: 'invalid_value' })],
    ['a blank one', cookies('id='), refuses('id:invalid_value')],
    ['an altered value', cookies(`id=${signed(43, NEW)}`), refuses('id:invalid_value')],
    ['an altered signature', cookies(`id=${signed(42, OF_JSON)}`), refuses('id:invalid_value')],
    ['a list', cookies(`each=${signed(42, NEW)}; each=${signed(42, OLD)}`), gives({ id: 0, ids: [42, 42] })],
    ['with one that is unsigned', cookies(`each=${signed(42, NEW)}; each=1`), refuses('ids:invalid_value')],
    ['signed JSON', cookies(`o=${signed('{"a":1}', OF_JSON)}`), gives({ id: 0, o: { a: 1 } })],
  ),
  ...on(
    r.schema({ token: r.bearer().body('access_token').message('Sign in.') }),
    ['a token with a fallback in the body', json({ access_token: 'abc' }), gives({ token: 'abc' })],
    ['that is blank there', json({ access_token: '' }), unauthorized('required')],
    ['that is missing there too', json({}), unauthorized('required')],
  ),
  ...on(
    r.schema({ token: r.basic(), n: r.int().optional() }, { naming: 'pascal', empty: 'unset' }),
    ['a name and a password', authorized('Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=='), login('Aladdin', 'open sesame')],
    ['Basic in any case, beside a body', authorized(`bASIC  ${btoa('a:b')}`, json({})), login('a', 'b')],
    ['a password with colons', authorized(`Basic ${btoa('a:b:c')}`), login('a', 'b:c')],
    ['an empty password', authorized(`Basic ${btoa('sk_live:')}`), login('sk_live', '')],
    ['an empty name', authorized(`Basic ${btoa(': ')}`), login('', ' ')],
    ['a password in UTF-8', authorized('Basic dGVzdDoxMjPCow=='), login('test', '123£')],
    ['or in Latin-1', authorized('Basic dGVzdDoxMjOj'), login('test', '123£')],
    ['no password is a 401, with no other issue', jsonText('{'), unauthorized('required')],
    ['so is a bearer token', authorized('Bearer abc'), unauthorized('required')],
    ...[
      'Basic',
      'Basic a:b',
      'Basic YTpi YTpi',
      `Basic ${btoa('ab')}`,
      `Basic ${btoa('a\0:b')}`,
      `Basic ${btoa('a:b\n')}`,
    ].map((header) => [`${header} is malformed`, authorized(header, jsonText('{')), unauthorized('invalid_value')]),
    ['two Basic headers', authorized(['Basic YTpi', 'Basic YTpi']), unauthorized('invalid_value')],
  ),
  ...on(
    r.schema({ token: r.basic().optional(), key: r.bearer().optional() }),
    ['of two schemes, Basic', authorized('Basic YTpi'), login('a', 'b')],
    ['or Bearer', authorized('Bearer abc'), gives({ key: 'abc' })],
    ['or neither', '', gives({})],
  ),
  ...on(
    r.schema({ token: r.basic().body('login') }),
    ['a password with a fallback', json({ login: 'YTpi' }), login('a', 'b')],
    ['that is missing there', json({}), unauthorized('required')],
  ),
]
