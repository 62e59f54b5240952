import { charsetNamed, decodeDeclared, decodeDocument, decodeUtf8 } from '../../encoding/charset.ts'
import { sentFileName, unescapeName } from '../../encoding/file-name.ts'
import { latin1OfBytes } from '../../encoding/latin1.ts'
import { type HeaderValue, parseHeaderValue, suffixType } from '../../encoding/media-type.ts'
import { breach, type Failure } from '../../errors/failure.ts'
import { refusal } from '../../errors/refusal.ts'
import { type JsonText, startsLikeJson } from '../../nodes/node.ts'
import { ValueNode } from '../../nodes/value-node.ts'
import type { Limits } from '../../request/limits.ts'

const NOT_UTF8_NAME = breach('multipart.name')
const NOT_UTF8 = breach('multipart.charset')
const TRANSFER_CODED = breach('multipart.transferEncoding')

/** What a part's headers say. */
export interface PartHeaders {
  readonly name: string
  readonly fileName: string | undefined
  readonly type: HeaderValue | undefined
  /** Why its content cannot be read as it was meant. */
  readonly failure: Failure | undefined
}

export function readPartHeaders(bytes: Uint8Array): PartHeaders {
  const utf8 = decodeUtf8(bytes)
  let failure = utf8 === undefined ? NOT_UTF8_NAME : undefined
  let disposition: HeaderValue | undefined
  let type: HeaderValue | undefined
  for (const line of (utf8 ?? latin1OfBytes(bytes)).split(/\r\n(?![ \t])/)) {
    const colon = line.indexOf(':')
    const header = line.slice(0, Math.max(0, colon)).toLowerCase()
    const value = line.slice(colon + 1)
    if (header === 'content-disposition') disposition ??= parseHeaderValue(value)
    else if (header === 'content-type') type ??= parseHeaderValue(value)
    else if (header === 'content-transfer-encoding' && !/^\s*(binary|[78]bit)\s*$/i.test(value))
      failure = TRANSFER_CODED
  }
  const name = disposition?.parameters.get('name')
  if (!disposition || name === undefined) throw refusal('body', 'multipart.nameless')
  return { name: unescapeName(name), fileName: sentFileName(disposition.parameters), type, failure }
}

/** The value of a part that is held in memory and is not an upload. */
export function partValue(bytes: Uint8Array, { fileName, type }: PartHeaders, limits: Limits): unknown {
  const label = type?.parameters.get('charset')
  const declared = type !== undefined && (suffixType(type.value) ?? type.value) === 'application/json'
  const text =
    declared || fileName !== undefined
      ? decodeDocument(bytes, label)
      : label
        ? decodeDeclared(bytes, charsetNamed(label))
        : (decodeUtf8(bytes) ?? NOT_UTF8)
  // `FormData` cannot give a string part a type, so text that looks like JSON may be meant as JSON.
  const mayBeJson = typeof text === 'string' && (declared || startsLikeJson(text))
  const value = fileName === undefined ? text : new Uint8Array(bytes)
  return mayBeJson ? new JsonPart(value, { text, isDeclared: declared, isPart: true, limits, source: 'body' }) : value
}

/** A part that is JSON to an object or a list, and what it was sent as to anything else. */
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
