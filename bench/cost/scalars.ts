/** The worst input that is known for each scalar type. */
import { r } from '../library.js'
import { type Cases, fill, form, json, list, long, repeated } from './case.ts'

const day = (index: number): string => new Date(index * 86_400_000).toISOString().slice(0, 10)
const ideograph = (index: number): string => String.fromCharCode(0x4e00 + (index % 20_000))
const inSantiago = (unix?: 'seconds') => r.date(unix ? { unix } : {}).timezone('America/Santiago')

export const scalars: Cases = {
  'string: empty items': json(r.array(r.string().min(0).max(9)), list('""')),
  'string: astral characters near max': json(r.string().max(300_000), long('𐐀')),
  'number: digits that end wrongly': form(r.number(), (size) => `v=${repeated(size, '1')}x`, 400),
  'int: a long fraction': form(r.int(), (size) => `v=1.${repeated(size, '0')}`),
  'int: strings, coerced': json(r.array(r.int()), list('"1e0"'), 200, { coerce: true }),
  'bigint: the longest': json(r.array(r.bigint()), list('9'.repeat(1000))),
  'bigint: the most': json(r.array(r.bigint().min(0).abs()), (size) => `{"v":[${'9'.repeat(20)},${fill(size, '1')}]}`),
  'decimal: the most': json(r.array(r.decimal({ scale: 2 }).gt(0).max('9999.99')), list('1')),
  'decimal: the longest': json(r.array(r.decimal().min(0)), list('9'.repeat(1000))),
  'decimal: a thousand digits from an exponent': { ...json(r.array(r.decimal().min(0)), list('1e999')), bound: 2500 },
  'decimal: an endless exponent': form(r.decimal(), (size) => `v=1e${repeated(size, '9')}`, 400),
  'decimal: beside numbers that are none': json(
    r.object({ price: r.decimal().optional(), any: r.unknown() }),
    (size) => `{"v":{"any":[${fill(size, '1')}]}}`,
  ),
  'isoDate: the most': json(r.array(r.isoDate().min('2000-01-01')), list('"2024-02-29"')),
  'isoTime: the most': json(r.array(r.isoTime()), list('"09:30"')),
  'boolean: numbers, coerced': json(r.array(r.boolean()), list('1'), 200, { coerce: 'all' }),
  'enum: the last of 1,000': json(r.array(r.enum(Array.from({ length: 1000 }, (_, at) => 999 - at))), list('0')),
  'enum: ignoring case': json(r.array(r.enum(['a', 'b'], { ignoreCase: true })), list('"B"')),
  'bytes: empty items': json(r.array(r.bytes()), list('""')),
  'bytes: spaces for plus signs': form(r.bytes(), (size) => `v=${repeated(size, '++++')}AAAA`),
  'email: short ones': json(r.array(r.email()), list('"é@b.c"')),
  'email: one long one': json(r.email(), long('a.', '', '@'), 400),
  'url: each in another script': json(
    r.array(r.url()),
    list((at) => `"http://é${at.toString(36)}"`),
  ),
  'url: near misses': json(r.array(r.union([r.url(), r.string()])), list('"http://a.1"')),
  'url: a huge host': json(r.url(), (size) => `{"v":"http://${fill(size, ideograph, '')}"}`, 400),
  'uuid: the most': json(r.array(r.uuid()), list('"123e4567-e89b-12d3-a456-426614174000"')),
  'custom: the most': json(r.array(r.custom({ parse: (text) => text })), list('"a"')),
  'date: a midnight that is skipped': json(r.array(inSantiago().startOfDay()), list('"2024-9-8"')),
  'date: all different days': json(
    r.array(inSantiago().startOfDay().endOfDay()),
    list((at) => `"${day(at * 3 - 50_000)}"`),
  ),
  'date: far timestamps': json(
    r.array(inSantiago('seconds').endOfDay()),
    list((at) => `${at}e6`),
  ),
  'date: truncated timestamps': json(r.array(inSantiago('seconds').truncate('hour')), list('1')),
  'date: each with an offset': json(r.array(r.date().startOfDay()), list('"2024-9-8-01:00"')),
  'date: the last spelling tried': json(r.array(r.date()), list('"/Date(1+01)/"')),
  'date: a format': json(r.array(r.date({ format: 'yy' }).gt(new Date(0))), list('"24"')),
  'date: an endless fraction': json(r.date(), long('1', '2024-03-10 08:30:00.', '!'), 400),
}
