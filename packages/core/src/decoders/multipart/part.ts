import { charsetNamed, decodeDeclared, decodeDocument, decodeUtf8 } from '../../encoding/charset.ts'
import { sentFileName, sentPartName } from '../../encoding/file-name.ts'
import { latin1OfBytes } from '../../encoding/latin1.ts'
import { type HeaderValue, parseHeaderValue, suffixType } from '../../encoding/media-type.ts'
import { breach, type Failure } from '../../errors/failure.ts'
import { refusal } from '../../errors/refusal.ts'
import { type JsonText, startsLikeJson } from '../../nodes/node.ts'
import { ValueNode } from '../../nodes/value-node.ts'
import type { Limits } from '../../request/limits.ts'
import type { LineEnd } from './split.ts'

export const UNREADABLE_NAME: Failure = breach('multipart.name')
const NOT_UTF8 = breach('multipart.charset')
const TRANSFER_CODED = breach('multipart.transferEncoding')

const HEADER = {
  '\r\n': /(?:^|\r\n)content-(disposition|type|transfer-encoding):((?:[^\r]+|\r(?!\n)|\r\n[ \t])*)/gi,
  '\n': /(?:^|\n)content-(disposition|type|transfer-encoding):((?:[^\n]+|\n[ \t])*)/gi,
}

/** The headers as browsers and most clients write them, with nothing in them to unescape. */
const USUAL =
  /^Content-Disposition: form-data; name="([^"\\%=\r\n]*)"(?:; filename="([^"\\%=\r\n]*)")?(?:\r\nContent-Type: ([a-z\d./+-]+))?$/

const NO_PARAMETERS: HeaderValue['parameters'] = new Map()

/** What a part's headers say. */
export interface PartHeaders {
  readonly name: string
  readonly fileName: string | undefined
  readonly type: HeaderValue | undefined
  /** Why its content cannot be read as it was meant. */
  readonly failure: Failure | undefined
  /** Its names fit the charset. If not, they have a character for each byte. */
  readonly isReadable: boolean
}

type Described = Pick<PartHeaders, 'fileName' | 'type'>

export const isJson = (type: HeaderValue | undefined): boolean =>
  type !== undefined && (suffixType(type.value) ?? type.value) === 'application/json'

/** `text` is that of the bytes, if they fit the form's charset. */
export function readPartHeaders(bytes: Uint8Array, text: string | undefined, lineEnd: LineEnd): PartHeaders {
  const lines = text ?? latin1OfBytes(bytes)
  const isReadable = text !== undefined
  const usual = lineEnd === '\r\n' && USUAL.exec(lines)
  if (usual) {
    const type = usual[3] === undefined ? undefined : { value: usual[3], parameters: NO_PARAMETERS }
    return { name: usual[1] as string, fileName: usual[2], type, failure: undefined, isReadable }
  }
  const header = HEADER[lineEnd]
  let failure: Failure | undefined
  let disposition: HeaderValue | undefined
  let type: HeaderValue | undefined
  header.lastIndex = 0
  for (let match = header.exec(lines); match; match = header.exec(lines)) {
    const which = (match[1] as string).toLowerCase()
    const value = match[2] as string
    if (which === 'disposition') disposition ??= parseHeaderValue(value)
    else if (which === 'type') type ??= parseHeaderValue(value)
    else if (!/^(?:binary|[78]bit)$/i.test(value.trim())) failure = TRANSFER_CODED
  }
  const name = disposition && sentPartName(disposition.parameters)
  if (!disposition || name === undefined) throw refusal('body', 'multipart.nameless')
  return { name, fileName: sentFileName(disposition.parameters), type, failure, isReadable }
}

/** The value of a part that is held in memory and is not an upload. `charset` is the form's. */
export function partValue(bytes: Uint8Array, headers: Described, limits: Limits, charset = 'utf-8'): unknown {
  const { fileName, type } = headers
  const text = textOf(bytes, headers, charset)
  const isDeclared = isJson(type)
  const value = fileName === undefined ? text : new Uint8Array(bytes)
  // `FormData` cannot give a string part a type, so text that looks like JSON may be meant as JSON.
  if (typeof text !== 'string' || !(isDeclared || startsLikeJson(text))) return value
  const json = { text, isDeclared, isPart: true, limits, source: 'body' }
  return new JsonPart(isDeclared && fileName === undefined ? singleValueOf(text) : value, json)
}

function textOf(bytes: Uint8Array, { fileName, type }: Described, charset: string): string | Failure {
  const label = type?.parameters.get('charset')
  // A document is in its own charset, and not in that of the form.
  if (isJson(type) || fileName !== undefined) return decodeDocument(bytes, label)
  if (label) return decodeDeclared(bytes, charsetNamed(label))
  return charset === 'utf-8' ? (decodeUtf8(bytes) ?? NOT_UTF8) : decodeDeclared(bytes, charset)
}

/** Retrofit sends each value as JSON. A number keeps its digits, and what is no single JSON value stays as it was sent. */
function singleValueOf(text: string): string | null {
  const json = text.trim()
  if (json === 'null') return null
  if (/^(?:true|false|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)$/i.test(json)) return json
  try {
    return json.startsWith('"') ? JSON.parse(json) : text
  } catch {
    return text
  }
}

/** A part that is JSON to an object or a list, and a single value to anything else. */
class JsonPart extends ValueNode {
  private readonly json: JsonText

  constructor(value: unknown, json: JsonText) {
    super(value)
    this.json = json
  }

  override structure(): 'scalar' | 'object' {
    return this.json.isDeclared ? 'object' : 'scalar'
  }

  override jsonText(): JsonText {
    return this.json
  }
}
