/** @jest-environment jsdom */
// A front end's tests, which load a schema that it shares with the server. jsdom has neither Fetch nor TextDecoder.
const { r } = require('roamer')
const { toPathPairs } = require('roamer/client')
const { toOpenAPI } = require('roamer/openapi')

test('declares and describes a schema', () => {
  const Search = r.schema({ q: r.string().query(), since: r.date().query().default(new Date(0)) })
  expect(toOpenAPI(Search).parameters).toMatchObject([{ name: 'q' }, { name: 'since' }])
  expect(toPathPairs).toBeInstanceOf(Function)
})
