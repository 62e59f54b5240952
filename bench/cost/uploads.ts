/** The worst input that is known for multipart bodies, charsets and compression. */
import { gzipSync, zstdCompressSync } from 'node:zlib'
import { r } from '../library.js'
import { type Cases, form, scrambled, type WorstCase } from './case.ts'

const MEBIBYTE = 1024 * 1024
const LONG = 'a'.repeat(4000)

// The file's `max` keeps the disk out of the figure.
const schema = r.schema({ f: r.file().max(1000).optional(), l: r.array(r.string()).optional() })

const bytes = (text: string): Buffer => Buffer.from(text, 'latin1')
const filled = (size: number, unit: string): Buffer =>
  Buffer.alloc(Math.floor(size / unit.length) * unit.length, bytes(unit))
const head = (boundary: string, rest: string): string =>
  `--${boundary}\r\nContent-Disposition: form-data; ${rest}\r\n\r\n`

function multipart(
  boundary: string,
  size: number,
  body: WorstCase['body'],
  status: number,
  coding = 'identity',
): WorstCase {
  const headers = { 'content-type': `multipart/form-data; boundary=${boundary}`, 'content-encoding': coding }
  return { schema, body, headers, status, size }
}

const fileBody =
  (boundary: string, unit: string) =>
  (size: number): Buffer =>
    Buffer.concat([bytes(head(boundary, 'name="f"; filename="a"')), filled(size, unit), bytes(`\r\n--${boundary}--`)])

/** One file, as large as the limit allows. */
const file = (boundary: string, unit: string): WorstCase =>
  multipart(boundary, 99 * MEBIBYTE, fileBody(boundary, unit), 400)

/** As many parts as the limit on fields allows. */
const parts = (part: string, status: number, last = ''): WorstCase =>
  multipart('b', part.length * 9999, (size) => Buffer.concat([filled(size, part), bytes(`${last}--b--`)]), status)

/** Compresses each 64 KiB of a body as a frame of its own. */
const inFrames =
  (body: (size: number) => Buffer) =>
  (size: number): Buffer => {
    const whole = body(size)
    const starts = Array.from({ length: Math.ceil(whole.length / 65_536) }, (_, at) => at * 65_536)
    return Buffer.concat(starts.map((start) => zstdCompressSync(whole.subarray(start, start + 65_536))))
  }

/** The largest file that is all near misses, with the cost of inflating it on top. */
const compressedNearMisses = (coding: string, compress: (body: Buffer) => Buffer): WorstCase => ({
  ...multipart('b', 99 * MEBIBYTE, (size) => compress(fileBody('b', '\r\n--b\n')(size)), 400, coding),
  bound: 2000,
})

const NEAR_MISSES = ['\n', '\n-', '\n--', 'x', '\n--bx', '\n--b x']
const unpredictable = Array.from({ length: 100_000 }, (_, at) => NEAR_MISSES[(scrambled(at * at) >>> 8) % 6]).join('')
const typed = (type: string, content: string): string => `${head('b', `name=l\r\nContent-Type: ${type}`)}${content}\r\n`

export const uploads: Cases = {
  'multipart: near misses of a long boundary': file(LONG, `\r\n--${LONG.slice(1)}b`),
  'multipart: near misses of a short boundary': file('b', '\n--b'),
  'multipart: near misses with a whole line break': file('b', '\r\n--b\n'),
  'multipart: near misses in no order': file('b', unpredictable),
  'multipart: no boundary at all': multipart('b', 99 * MEBIBYTE, (size) => filled(size, 'x-b \r\n'), 400),
  'multipart: long headers': parts(`${head('b', `name="x"${';a=b'.repeat(2000)}`)}\r\n`, 413),
  'multipart: a charset declared last': parts(
    `${head('b', `name="\xe9"${';a=b'.repeat(78)}`)}\xe9\r\n`,
    200,
    `${head('b', 'name=_charset_')}gbk\r\n`,
  ),
  'multipart: a charset on each part': parts(typed('text/plain; charset=gb18030', '\xb0\xa1'.repeat(45)), 200),
  'multipart: broken JSON in each part': parts(typed('application/json', `"${'a'.repeat(90)}`), 200),
  'form: windows-1252': form(r.string(), (size) =>
    Buffer.concat([bytes('_charset_=latin1&v='), filled(size, '%80\x80')]),
  ),
  'form: Shift_JIS': form(r.string(), (size) => Buffer.concat([bytes('_charset_=sjis&v='), filled(size, '%41\xb1')])),
  'gzip: empty members': multipart(
    'b',
    99 * MEBIBYTE,
    (size) => filled(size, gzipSync('').toString('latin1')),
    413,
    'gzip',
  ),
  'zstd: empty frames': multipart(
    'b',
    99 * MEBIBYTE,
    (size) => filled(size, zstdCompressSync('').toString('latin1')),
    413,
    'zstd',
  ),
  'zstd: the smallest frames that may follow each other': multipart(
    'b',
    99 * MEBIBYTE,
    inFrames(fileBody('b', 'a')),
    400,
    'zstd',
  ),
  'zstd: empty blocks': multipart(
    'b',
    99 * MEBIBYTE,
    (size) => Buffer.concat([bytes('\x28\xb5\x2f\xfd\0\0'), filled(size, '\0\0\0')]),
    413,
    'zstd',
  ),
  'zstd: near misses, highly compressed': compressedNearMisses('zstd', zstdCompressSync),
  'gzip: near misses, a thousand to one': compressedNearMisses('gzip', gzipSync),
}
