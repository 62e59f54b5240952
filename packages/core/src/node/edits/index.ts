/** Telling whether middleware has edited a parsed body, by holding it against the bytes that it came from. */
import { FORM_TYPE } from '../../decoders/form.ts'
import { parseContentType } from '../../encoding/content-type.ts'
import type { FoundBody } from '../../request/view.ts'
import { editedForm } from './form.ts'
import { editedJson, parseOrNothing } from './json.ts'

const JSON_TYPE = /[/+]json$/
const LATIN_1 = /^(?:iso-8859-1|latin1)$/i

/** The bytes, with what a client would have sent for `body` if that is no longer the same. */
export function withEdits(bytes: Uint8Array, body: unknown, contentType: string): FoundBody {
  const edited = bytes.length === 0 ? undefined : editsOf(bytes, body, contentType)
  return edited === undefined ? { kind: 'bytes', bytes } : { kind: 'bytes', bytes, edited }
}

/** Whether an object that stands for a body of this type can be held against its bytes. */
export function isComparable(contentType: string): boolean {
  const { value } = parseContentType(contentType)
  return value === FORM_TYPE || JSON_TYPE.test(value)
}

function editsOf(bytes: Uint8Array, body: unknown, contentType: string): string | Uint8Array | undefined {
  if (body instanceof Uint8Array) return Buffer.compare(body, bytes) === 0 ? undefined : body
  const { value: type, parameters } = parseContentType(contentType)
  const charset = parameters.get('charset') || 'utf-8'
  const sent = textOf(bytes, charset)
  if (body === sent) return undefined
  const isJson = JSON_TYPE.test(type)
  if (typeof body === 'string' && !(isJson && typeof parseOrNothing(sent) === 'string')) return body
  if (isJson) return editedJson(sent, body)
  return type === FORM_TYPE ? editedForm(sent, Object(body), LATIN_1.test(charset)) : undefined
}

/** As body parsers decode: they put U+FFFD where Roamer would refuse. */
function textOf(bytes: Uint8Array, charset: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (LATIN_1.test(charset)) return buffer.toString('latin1')
  try {
    return new TextDecoder(charset).decode(bytes)
  } catch {
    return buffer.toString()
  }
}
