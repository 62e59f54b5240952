/** The worst input that is known for the readers of JSON, forms and XML. */
import type { Field } from '../../dist/index.js'
import { r } from '../library.js'
import { type Cases, elements, fill, form, type Item, json, key, list, long, repeated, wide, xml } from './case.ts'

const text = r.string()
const ignored = r.int().optional()
const paths = (name: (index: number) => string) => r.object(wide((at) => text.xml(name(at)).optional()))
const Deep: Field<unknown> = r.object({ v: r.lazy(() => Deep).optional(), a: r.array(text).optional() })

/** As many pairs as fit, each long enough for the limit on fields not to be reached first. */
const pairs =
  (pair: Item) =>
  (size: number): string =>
    fill(size, (at) => (typeof pair === 'string' ? pair : pair(at)).padEnd(105, '1'), '&')
const numbered = pairs((at) => `v.${key(at)}${'.999'.repeat(25)}=`)

export const formats: Cases = {
  'JSON: objects that nobody reads': json(ignored, (size) => `{"w":[${fill(size, (at) => `{"${key(at)}":1}`)}]}`),
  'JSON: too deep': json(ignored, (size) => `{"w":${repeated(size / 2, '[')}${repeated(size / 2, ']')}}`, 413),
  'JSON: never closed': json(ignored, (size) => repeated(size, '['), 400),
  'JSON: broken on its last line': json(ignored, (size) => `[${repeated(size, '1,\n')}]`, 400),
  'JSON: escapes': json(text, long('\\u00e9')),
  'JSON: long numbers, kept exact': json(r.array(r.union([r.bigint(), r.number()])), list('0.1234567890123456')),
  'JSON: keys like positions, and req.body': {
    ...json(r.bigint().optional(), (size) => `{"w":[${fill(size, '{"1023":1}')}]}`),
    readsBody: true,
  },
  'form: keys like positions': form(r.unknown(), numbered),
  'form: keys like positions, and req.body': {
    ...form(r.record(r.int()).form('w').optional(), numbered),
    readsBody: true,
  },
  'form: sixty levels in every key': form(Deep, pairs(`${'v.'.repeat(60)}a[]=`)),
  'form: sixty levels, of no type': form(
    r.unknown(),
    pairs((at) => `v.${key(at)}${'.a'.repeat(60)}=`),
  ),
  'form: a blank under sixty levels': form(Deep, (size) => `${'v.'.repeat(60)}a=${repeated(size, '%20')}x`, 200, {
    empty: 'unset',
  }),
  'form: rows in no order': form(
    r.array(r.object({ a: text })),
    pairs((at) => `v[${(at * 7919) % 10_007}][a]=`),
  ),
  'form: rows with no numbers': form(r.array(r.object({ a: text })), pairs('v[][a]=')),
  'form: one long key': form(ignored, (size) => `${repeated(size, '%41')}=1`),
  'form: escapes': form(text, (size) => `v=${repeated(size, '%C3%A9+')}`),
  'form: separators alone': form(ignored, (size) => repeated(size, '&')),
  'form: commas': form(r.array(text), (size) => `v=${repeated(size, ',')}`, 413),
  'form: JSON in a value': form(r.array(r.record(r.int())), (size) => `v=[${fill(size, '{"1023":1}')}]`),
  'form: broken JSON in every item': form(r.array(r.union([r.object({}), text])), pairs('v={"a":')),
  'XML: siblings': xml(r.array(text), elements('<v/>')),
  'XML: repeats of one value': xml(
    r.int(),
    elements((at) => `<v>${' '.repeat(at % 5)}1</v>`),
  ),
  'XML: different names, of no type': xml(
    r.unknown(),
    elements((at) => `<${key(at)}/>`, '<v>', '</v>'),
  ),
  'XML: attributes': xml(
    r.record(text),
    elements((at) => ` ${key(at)}=""`, '<v', '/>'),
  ),
  'XML: unknown attributes': xml(
    paths((at) => `f${at}`),
    elements((at) => ` ${key(at)}=""`, '<v', '/>'),
    400,
    { unknownKeys: 'reject' },
  ),
  'XML: an attribute each': xml(r.array(r.unknown()), elements('<v a=""/>')),
  'XML: paths in every item': xml(r.array(paths((at) => `p>f${at}`)), elements('<v><p/></v>')),
  'XML: paths over siblings': xml(
    paths((at) => `p>@f${at}`),
    elements('<p/>', '<v>', '</v>'),
  ),
  'XML: a wrapper of wide objects': xml(r.array(paths((at) => `f${at}`)), elements('<a b=""/>', '<v>', '</v>')),
  'XML: blanks under sixty levels': xml(Deep, elements('<a/>', '<v>'.repeat(60), `<a>x</a>${'</v>'.repeat(60)}`), 200, {
    empty: 'unset',
  }),
  'XML: references': xml(text, elements('&#65;', '<v>', '</v>')),
  'XML: broken on its last line': xml(text, elements('\r', '<v>', '</x>'), 400),
  'XML: a DOCTYPE with no end': xml(text, (size) => `<!DOCTYPE a [${repeated(size, '<!-')}-`, 400),
}
