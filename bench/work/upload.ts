/** A multipart form of two text fields and a file. */
import { createHash } from 'node:crypto'
import type { Case } from '../harness/race.ts'
import { r } from '../library.js'
import { bytes, int, many, word, words } from './random.ts'
import { post, type Sent } from './sent.ts'

export const Upload = r.schema({ title: r.string().min(1), album: r.int().min(1), file: r.file() })

export const BOUNDARY = '----WebKitFormBoundary7MA4YWxkTrZu0gW'
export const MULTIPART = `multipart/form-data; boundary=${BOUNDARY}`
export const CLOSING = `\r\n--${BOUNDARY}--\r\n`

/** All that comes before the file's bytes. */
export function opening(fields: object, fileName: string): string {
  const part = (name: string): string => `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"`
  const texts = Object.entries(fields).map(([name, value]) => `${part(name)}\r\n\r\n${value}\r\n`)
  return `${texts.join('')}${part('file')}; filename="${fileName}"\r\nContent-Type: image/jpeg\r\n\r\n`
}

export const sha256 = (content: Uint8Array): string => createHash('sha256').update(content).digest('hex')

function upload(size: number, change: object = {}): Case<Sent> {
  const fields = { title: words(3), album: int(1, 999), ...change }
  const name = `${word()}.jpg`
  const content = bytes(size)
  const body = Buffer.concat([Buffer.from(opening(fields, name)), content, Buffer.from(CLOSING)])
  return { input: post('/upload', MULTIPART, body), expected: { ...fields, name, hash: sha256(content) } }
}

export function uploads(size: number, count: number): { cases: Case<Sent>[]; bad: Sent[] } {
  return {
    cases: many(count, () => upload(size)),
    bad: [{ title: '' }, { album: 0 }, { album: 'x' }].map((change) => upload(1024, change).input),
  }
}
