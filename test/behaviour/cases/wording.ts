// Messages, statuses and checks over several fields.
import { FieldError, r } from 'roamer'
import { z } from 'zod'
import { form, gives, isBug, json, jsonText, multipart, on, part, refuses, typed } from '../case.ts'

const says = (...messages) => refuses(...messages.map((message) => ({ message })))
const fails = (options) => () => {
  throw new FieldError('Mine.', options)
}

const Passwords = r
  .schema(
    { name: r.string().min(2), password: r.string().min(3), confirm: r.string() },
    { accept: ['json', 'form', 'multipart'] },
  )
  .check(['confirm', 'password'], ({ confirm, password }) => confirm === password, 'They differ.')
const Range = r
  .schema({
    from: r
      .int()
      .query('min')
      .check(async () => true),
    to: r.int().query().default(10),
    n: r.int().optional(),
  })
  .check(['from', 'to'], async ({ from, to }) => from <= to)
  .check(['from'], ({ from }) => from % 2 === 0, 'Even.')

export const wording = [
  ...on(
    r.schema({
      a: r.string().min(2, 'Short.').max(3, 'Long.').pattern(/^a/, 'No a.').optional(),
      b: r.array(r.int()).max(1, 'Many.').optional(),
      c: r.int().validate(z.number().min(5), 'Low.').optional(),
    }),
    [
      'a check takes a message, and keeps its code',
      json({ a: 'a' }),
      refuses({ code: 'too_small', message: 'Short.' }),
    ],
    ['each its own', json({ a: 'bb', b: [1, 2], c: 1 }), says('No a.', 'Many.', 'Low.')],
  ),
  ...on(
    r.schema({
      all: r.int().min(1, 'Own.').max(5).message('Any.'),
      coded: r.int().max(5).message({ required: 'Needed.' }),
      list: r.array(r.int().message('Item.')).min(1).message('List.').optional(),
      zod: r.standard(z.string().min(3)).message('Zod.').optional(),
      own: r.int().check(fails()).message('Not this.').optional(),
      late: r
        .int()
        .query()
        .body()
        .check(async () => false)
        .message('Late.')
        .optional(),
    }),
    [
      'message() rewords a missing field',
      json({}),
      refuses({ code: 'required', message: 'Any.' }, { message: 'Needed.' }),
    ],
    [
      'one text is for every code, and a table for some',
      json({ all: 9, coded: 9 }),
      says('Any.', 'Expected at most 5.'),
    ],
    ["a check's own message and a FieldError's stay", json({ all: 0, coded: 1, own: 1 }), says('Own.', 'Mine.')],
    ['a list words its own issues', json({ all: 1, coded: 1, list: [], zod: 'a' }), says('List.', 'Zod.')],
    ['and its items theirs', json({ all: 1, coded: 1, list: ['x'] }), says('Item.')],
    [
      'an async issue keeps its source',
      json({ all: 1, coded: 1, late: 1 }),
      refuses({ source: 'body', message: 'Late.' }),
    ],
  ),
  ...on(
    {
      schema: r.schema({ a: r.string().min(3), b: r.int().min(1, 'Own.').optional(), q: r.int().query().optional() }),
      options: {
        limits: { body: 50 },
        messages: ({ rule, params, name }, request) =>
          request.header('accept-language') === 'none' ? undefined : `${rule} ${name} ${JSON.stringify(params)}`,
      },
    },
    ['messages gets the rule and its params', json({ a: 'x', b: 0 }), says('string.min a {"min":3}', 'Own.')],
    [
      'and the request',
      json({ a: 'x' }, { headers: { 'accept-language': 'none' } }),
      says('Expected at least 3 characters.'),
    ],
    [
      'it rewords a broken body, and what is listed beside it',
      jsonText('{', { url: '?q=x' }),
      says(/^json\.syntax {2}\{"line":1,"column":2/, 'int.type q {}'),
    ],
    [
      'a limit',
      json({ a: 'x'.repeat(99) }),
      { status: 413, issues: [{ message: 'limit.exceeded  {"source":"body","limit":"body","max":50}' }] },
    ],
    [
      'and a type',
      typed('text/plain', 'x'),
      { status: 415, issues: [{ message: 'body.type  {"accepted":["application/json"]}' }] },
    ],
  ),
  ...on({ schema: r.schema({ a: r.int().query() }), options: { messages: () => JSON.parse('{') } }, [
    'what messages throws is a bug',
    '',
    isBug(/JSON/),
  ]),
  ...on(
    r
      .schema({
        a: r
          .int()
          .query()
          .check(fails({ status: 404 }))
          .optional(),
        b: r.int().query().optional(),
      })
      .after(fails({ status: 409, field: 'b' })),
    ['a FieldError may give the status', '?a=1&b=x', { status: 404, issues: ['a:invalid_value', 'b:invalid_type'] }],
    ['in after too', '', { status: 409, issues: ['b:invalid_value'] }],
  ),
  ...on(
    {
      schema: r.schema({ a: r.int() }),
      options: { decoders: [{ format: 'own', mediaTypes: ['text/own'], decode: fails({ status: 422 }) }] },
    },
    ['and in a decoder', typed('text/own', 'x'), { status: 422, issues: [':malformed_body'] }],
  ),
  ...on(
    Passwords,
    [
      'a check over two fields passes',
      form('name=ab&password=abc&confirm=abc'),
      gives({ name: 'ab', password: 'abc', confirm: 'abc' }),
    ],
    [
      'or blames the first, whatever the others are',
      form('name=a&password=abc&confirm=abd'),
      refuses('name:too_small', {
        field: 'confirm',
        source: 'body',
        name: 'confirm',
        code: 'invalid_value',
        message: 'They differ.',
      }),
    ],
    [
      'it waits until its own fields are valid',
      json({ name: 'ab', password: 'a', confirm: 'b' }),
      refuses('password:too_small'),
    ],
    [
      'in a multipart body',
      multipart(part('name', 'ab'), part('password', 'abc'), part('confirm', '')),
      says('They differ.'),
    ],
  ),
  ...on(Passwords.omit('name'), ['omit keeps a check', json({ password: 'abc', confirm: '' }), says('They differ.')]),
  ...on(Passwords.pick('confirm'), ['pick drops it with a key', json({ confirm: '' }), gives({ confirm: '' })]),
  ...on(
    Passwords.partial(),
    ['partial runs it when both were sent', json({ password: 'abc', confirm: '' }), says('They differ.')],
    ['and not when neither was', json({ name: 'ab' }), gives({ name: 'ab' })],
  ),
  ...on(
    Range,
    ['async, after an async field', '?min=2', gives({ from: 2, to: 10 })],
    [
      'two checks on one field',
      '?min=11',
      refuses({ name: 'min', source: 'query', message: 'Not a valid value.' }, { message: 'Even.' }),
    ],
    [
      'beside a body that is broken',
      jsonText('{', { url: '?min=12' }),
      refuses(':malformed_body', 'from:invalid_value'),
    ],
  ),
  ...on(
    r.schema({
      o: r
        .object({ a: r.int(), b: r.int().default(2), c: r.int() })
        .query()
        .omit('c')
        .extend({ d: r.int() })
        .partial(),
    }),
    ['a derived object keeps its source', '?o[c]=3&o[d]=4', gives({ o: { d: 4 } })],
  ),
  ...on(
    r.schema({ a: r.int().message('Too low.'), b: r.int() }).check(['a', 'b'], ({ a, b }) => a > b),
    ['a check with no message of its own takes that of the field it blames', json({ a: 1, b: 2 }), says('Too low.')],
  ),
]
