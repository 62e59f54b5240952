// One request, described with each library in turn. All of them have to give the same.
import { r } from 'roamer'
import { compiled, EVERY_FORMAT, libraries } from '../../support/validators.ts'
import { type Case, file, form, gives, json, multipart, on, part, refuses, type Sent, xml } from '../case.ts'

const BODY = { title: '007', done: false, rows: [{ qty: 2 }] }
const ALL = {
  params: { id: 7 },
  query: { page: 1, tags: ['1'] },
  headers: { 'X-Version': 3 },
  cookies: { dark: true },
  body: BODY,
}
const valid = json({ title: '007', rows: [{ qty: 2 }] })
const texts = [part('title', '007'), part('rows[0][qty]', '2')]

/** The body in a request whose other parts are valid, beside a header and a cookie that no part names. */
const sending = (body: Sent, url = '/7?tags=1', headers = {}): Sent => ({
  method: 'POST',
  ...body,
  url,
  headers: { 'x-version': '3', 'x-other': 'a', cookie: 'other=1; dark=yes', ...body.headers, ...headers },
})

function casesOf([name, parts]): Case[] {
  const cases = [
    ...on(
      { schema: r.request(parts, EVERY_FORMAT), route: '/:id' },
      ['JSON', sending(valid), gives(ALL)],
      ['XML', sending(xml('<r><title>007</title><rows><qty>2</qty></rows></r>')), gives(ALL)],
      ['a form', sending(form('title=007&rows[0][qty]=2')), gives(ALL)],
      ['multipart', sending(multipart(...texts)), gives(ALL)],
      ['no body', sending({}), refuses({ field: 'body', source: 'body', name: '', code: 'required' })],
      [
        'an issue in each part',
        sending(json({ title: 'a', rows: [{ qty: 1 }, { qty: 0 }] }), '/x?page=y', {
          'x-version': 'z',
          cookie: 'dark=2',
        }),
        refuses(
          { field: 'params.id', source: 'path', name: 'id' },
          { field: 'query.page', source: 'query', name: 'page' },
          { field: 'headers.X-Version', source: 'header' },
          { field: 'cookies.dark', source: 'cookie', name: 'dark' },
          { field: 'body.rows[1].qty', source: 'body', name: 'rows[1].qty' },
        ),
      ],
      ['a missing property', sending(json({ title: 'a', rows: [{}] })), refuses({ field: 'body.rows[0].qty' })],
      ['an unknown key', sending(json({ title: 'a', rows: [], admin: true })), refuses({ field: /^body(\.admin)?$/ })],
    ),
    ...on(r.request({ query: parts.query, body: parts.body }).extend({ doc: r.file(), trace: r.int().query() }), [
      'fields beside strict parts',
      { ...multipart(part('doc', 'x', { filename: 'a.txt', type: 'text/plain' }), ...texts), url: '?trace=5&page=2' },
      gives({ query: { page: 2 }, body: BODY, doc: file('a.txt', 'x', 'text/plain'), trace: 5 }),
    ]),
  ]
  return cases.map((each) => ({ ...each, title: `${name}: ${each.title}`, generatesCode: name in compiled }))
}

export const validators: Case[] = Object.entries(libraries).flatMap(casesOf)
