import { r } from 'roamer'
import { type Case, form, gives, json, multipart, on, part, refuses, typed, xml } from '../case.ts'
import { asJson, asText } from './types.ts'

const ID = '123e4567-e89b-12d3-a456-426614174000'
const NIL = '00000000-0000-0000-0000-000000000000'

const kept = (...texts) => texts.map((text) => [text, text])
const refused = (...texts) => texts.map((text) => [text, '!invalid_value'])
const saying = (message) => refuses({ field: 'v', code: 'invalid_value', message })
const Order = r.enum(['Asc', 'Desc', 'Straße', 7], { ignoreCase: true })

/** One field, sent as `text` from every source and in every format. */
export function everywhere(label, field, text, v): Case[] {
  const escaped = encodeURIComponent(text)
  const from = (source, sent, route?) =>
    on({ schema: r.schema({ v: field[source]() }), route }, [`${label} from the ${source}`, sent, gives({ v })])
  return [
    ...from('query', `?v=${escaped}`),
    // HTTP/2 drops a header that has white space around its value.
    ...from('header', { headers: { v: text.trim() } }),
    ...from('cookie', { headers: { cookie: `v=${escaped}` } }),
    ...from('path', `/${escaped}`, '/:v'),
    ...on({ schema: r.schema({ v: field.context() }), context: { v: text } }, [
      `${label} from the context`,
      '',
      gives({ v }),
    ]),
    ...on(
      r.schema({ v: field }, { accept: ['json', 'form', 'multipart', 'xml'] }),
      [`${label} in JSON`, json({ v: text }), gives({ v })],
      [`${label} in a form`, form(`v=${escaped}`), gives({ v })],
      [`${label} in a part`, multipart(part('v', text)), gives({ v })],
      [`${label} in XML`, xml(`<a><v>${text}</v></a>`), gives({ v })],
    ),
    ...on(r.schema({ v: field.default(text).query() }), [`${label} as a default`, '', gives({ v })]),
    ...on(r.schema({ v: r.array(field).query() }), [
      `${label} as items`,
      `?v=${escaped},${escaped}`,
      gives({ v: [v, v] }),
    ]),
  ]
}

export const stringFormats: Case[] = [
  ...everywhere('an address', r.email(), ' Ada+x@example.com ', 'Ada+x@example.com'),
  ...everywhere('a URL', r.url(), ' HTTPS://Example.com:443/a?b=%20 ', 'HTTPS://Example.com:443/a?b=%20'),
  ...everywhere('a UUID', r.uuid(), ` ${ID} `, ID),
  ...everywhere('a choice in any case', Order, 'DESC', 'Desc'),
  ...on(
    r.schema({ v: r.uuid().wholeBody() }),
    ['a whole body of text is trimmed', typed('text/plain', `${ID}\n`), gives({ v: ID })],
    ['a whole body of text is checked', typed('text/plain', 'x'), refuses('v:invalid_value')],
  ),
  ...on(r.schema({ v: Order.wholeBody() }), ['a whole body may be in any case', json('ASC'), gives({ v: 'Asc' })]),

  ...asText('email', r.email(), [
    ...kept("o'neil@example.co.uk", 'a.b_c-d=e@x-y.example', 'josé@münchen.example', '用户@例子.广告', 'डाक@डाटा.भारत'),
    ...kept('1@163.com', 'a@xn--e1afmkfd.xn--p1ai'),
    ...refused('ada', 'ada@', '@example.com', 'ada@example', 'a@b@example.com', 'Ada <ada@example.com>'),
    ...refused('.a@example.com', 'a.@example.com', 'a..b@example.com', 'a@example..com', 'a@example.com.'),
    ...refused('a@-example.com', 'a@example-.com', 'a@ex_ample.com', 'a@192.0.2.1', 'a@example.com,b@example.com'),
    ...refused('a@example.com\nBcc: b@example.com', 'a\u200b@example.com', 'a\u3164@example.com'),
    ...refused(`${'a'.repeat(243)}@example.com`, `a@${'b'.repeat(64)}.com`),
    [' ', '!required'],
  ]),
  ...asText('email with steps', r.email().lower().max(15), [
    [' Ada@Example.com ', 'ada@example.com'],
    ['grace@example.com', '!too_big'],
  ]),
  ...asJson('email', r.email().optional(), [
    ['""', '!invalid_type'],
    ['1', '!invalid_type'],
    ['null', '!invalid_type'],
  ]),
  ...on(
    r.schema({ v: r.email().query().form().json().multipart().optional() }),
    ['a + that a query lost is named', '?v=ada+x@example.com', saying(/Send \+ as %2B/)],
    ['a + that a form lost is named', form('v=ada+x@example.com'), saying(/Send \+ as %2B/)],
    ['JSON loses no +', json({ v: 'ada x@example.com' }), saying(/^Expected an email address/)],
    ['a part loses no +', multipart(part('v', 'ada x@example.com')), saying(/^Expected an email address/)],
    ['words are no address', '?v=not+telling', saying(/^Expected an email address/)],
    ['a blank address is absent', form('v=+'), gives({})],
  ),

  ...asText('url', r.url(), [
    ...kept('http://localhost:3000', 'https://example.com./a/../b?q={x}|[y]\\#top', 'https://u:p@example.com/@ada'),
    ...kept('http://192.0.2.1/', 'http://[2001:DB8:0::1]:80/', 'https://München.example/straße', 'http://a_b.example'),
    ...refused('example.com', '/a', '//example.com', 'javascript:alert(1)', 'ftp://example.com', 'https://'),
    ...refused('http://example.com:65536', 'http://example.com:x', 'http://[1]/', 'http://a..b', 'http://1.2.3.256'),
    ...refused('http://a.example,http://b.example', `http://${'a.'.repeat(127)}com`),
    ['', '!required'],
  ]),
  ...asText('url, where a parser would repair it,', r.url(), [
    ...refused('http:example.com', 'http:/example.com', 'http:///example.com', 'http:\\\\example.com'),
    ...refused('http://a.example\\@b.example', 'http://a@b@example.com', 'http://example.com/a\\b'),
    ...refused('http://exam\tple.com', 'http://example.com/a\nb', '\x01http://example.com', 'http://example.com/"><b>'),
    ...refused('http://0xc0.0.2.1', 'http://3221225985', 'http://192.513', 'http://0300.0.2.1', 'http://ex%61mple.com'),
    ...refused('http://ｅxample.com', 'http://example。com', 'http://exam\xadple.com'),
  ]),
  ...asText('url in another script', r.url(), [
    ...kept('https://น้ำ.ไทย', 'https://ນ້ຳ.ລາວ/a', 'https://ໝາ.la', 'https://երևան.հայ'),
    ...kept('https://نامه\u200cای.com', 'https://ශ්\u200dරී.com'),
    ...refused('https://น้ำ.ｃom', 'https://exam\u200cple.com', 'https://น้\xadำ.ไทย', 'https://ﬁ.ไทย'),
  ]),
  ...asText('url with protocols', r.url({ protocols: ['mailto', 'WSS:', 'app', 'file'] }), [
    ...kept('mailto:ada@example.com', 'wss://example.com', 'app://done?x=1', 'app:/done', 'file:///a/b'),
    ...refused('https://example.com', 'mailto:', 'wss:example.com', 'app://a:b', 'file:a'),
  ]),
  ...on(
    r.schema({ v: r.url().query().json() }),
    ['the schemes are named', '?v=ftp://example.com', saying(/scheme is http or https\.$/)],
    ['a + that a URL lost is named', '?v=http://example.com/?q=a+b', saying(/Send \+ as %2B/)],
    ['a space in a URL is named', json({ v: 'http://example.com/a b' }), saying(/Write it as %20/)],
    ['half a surrogate pair is no URL', json({ v: 'http://example.com/\ud800' }), saying(/absolute URL/)],
  ),

  ...asText('uuid', r.uuid(), [
    ...kept(NIL, ID.toUpperCase()),
    ...refused(ID.slice(1), `${ID}0`, ID.replaceAll('-', ''), `{${ID}}`, ID.replace('e', 'g')),
    ['', '!required'],
  ]),
  ...on(
    r.schema({ v: r.array(r.uuid()).query() }),
    ['UUIDs split on an escaped comma', `?v=${ID}%2C${NIL}`, gives({ v: [ID, NIL] })],
    ['an issue names the UUID', `?v=${ID},x`, refuses('v[1]:invalid_value')],
  ),
  ...on(r.schema({ v: r.uuid().nullable().query() }), [
    'null is no UUID, and so is null',
    '?v=null',
    gives({ v: null }),
  ]),

  ...asText('enum with ignoreCase', Order, [
    ['asc', 'Asc'],
    ['STRASSE', 'Straße'],
    ['7', 7],
    ['ascending', '!invalid_value'],
    ['', '!required'],
  ]),
  ...asText('enum without ignoreCase', r.enum(['Asc']), [['asc', '!invalid_value']]),
  ...asText('a long enum', r.enum([...'abcdefghijklmnopqrstuvwxyz', 1]), [...kept('z'), ['1', 1], ...refused('Z')]),
]
