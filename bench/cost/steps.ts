/** The worst input that is known for each formatter and check. */
import type { Field } from '../../dist/index.js'
import { r } from '../library.js'
import { type Cases, fill, json, key, list, long, repeated, scrambled } from './case.ts'

const text = r.string()
const marks = (size: number): string => `{"v":"a${repeated(size / 2, '\u0301')}${repeated(size / 2, '\u0316')}"}`

const Tree: Field<unknown> = r.object({
  c: r
    .array(r.lazy(() => Tree))
    .unique()
    .optional(),
  p: r.unknown().optional(),
})
const Nest: Field<unknown> = r.array(r.lazy(() => Nest)).unique()

/** Thirty levels of `Tree`, each with a sibling to be compared with, over one wide record. */
const deepTree = (size: number): string =>
  `{"v":${`{"c":[{"p":"${'x'.repeat(40)}"},`.repeat(29)}{"p":{${fill(size - 2000, (at) => `"${key(at)}":1`)}}}${']}'.repeat(29)}}`

function balancedTree(size: number): string {
  let leaves = 0
  const tree = (count: number): string =>
    count < 2 ? `{"p":${leaves++}}` : `{"c":[${tree(count >> 1)},${tree(count - (count >> 1))}]}`
  return `{"v":${tree(Math.floor(size / 21))}}`
}

export const steps: Cases = {
  'slug: runs of marks': json(text.slug(), marks),
  'slug: accented words': json(text.slug(), long('é ')),
  'slug: items': json(r.array(text.slug()), list('"a"')),
  'snake, kebab: humps': json(text.snake(), long('aB')),
  'camel, pascal: humps': json(text.pascal(), long('aB')),
  'camel, pascal: runs of marks': json(text.camel(), marks),
  'title: words': json(text.title(), long('a ')),
  'lower, upper: final sigmas': json(text.lower().upper(), long('Σ\u0301')),
  'trim and its kin: spaces': json(text.trim().trimPrefix('a').trimSuffix('a'), long(' ', 'a', 'a')),
  'reverse, substring, truncate': json(text.reverse().substring(1).truncate(200_000), long('𐐀')),
  'replace, escapeHtml': json(text.replace('&', '&&').escapeHtml(), long('&')),
  'padLeft, padRight: items': json(r.array(text.padLeft(10).padRight(20)), list('""')),
  'base64Encode, base64Decode: items': json(r.array(text.base64Encode().base64Decode()), list('"a"')),
  'base64Encode, base64Decode: accents': json(r.array(text.base64Encode().base64Decode()), list('"é"')),
  'urlEncode, urlDecode': json(text.urlEncode().urlDecode(), long('é ')),
  'pattern: items': json(r.array(text.pattern(/^\w*$/)), list('""')),
  'clamp, abs, round, ceil, floor': json(r.array(r.number().clamp({ max: 9 }).abs().round().ceil().floor()), list('1')),
  'sort: dates': json(
    r.array(r.date({ unix: 'seconds' })).sort(),
    list((at) => `${scrambled(at) % 997}`),
  ),
  'sortDesc, compact, limit': json(
    r.array(r.int()).sortDesc().compact().limit(9),
    list((at) => `${scrambled(at) % 97}`),
  ),
  'unique: multiples of 2^64': json(
    r.array(r.bigint()).unique(),
    list((at) => `${BigInt(at) << 64n}`),
  ),
  'unique: large bytes': json(
    r.array(r.bytes()).unique(),
    (size) => `{"v":["${repeated(size / 2, 'AAAA')}","${repeated(size / 2, 'AAAA')}"]}`,
  ),
  'unique: a deep tree': json(Tree, deepTree),
  'unique: a balanced tree': json(Tree, balancedTree),
  'unique: nested lists': json(Nest, list('[[],[],[],[],[]]')),
  'check, format, transform': json(r.array(r.int().check(Boolean).format(Number).transform(String)), list('1')),
  'check: async': json(r.array(r.int().check(async () => true)), list('1')),
  'check: async, past max': json(r.array(r.int().check(async () => true)).max(10), list('1'), 400),
  'check: async, in objects': json(
    r.array(
      r.object({
        a: r
          .int()
          .default(1)
          .check(async () => true),
      }),
    ),
    list('{}'),
  ),
}
