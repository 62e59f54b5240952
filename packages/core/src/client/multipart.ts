/** Writes a multipart body by hand: `FormData` would rewrite line breaks, and cannot give a text part a type. */
import { baseName, unescapeName } from '../encoding/file-name.ts'

import { alternativesOf, fileSupport, isScalar, resolve } from '../model/inspect.ts'
import { hasName } from '../nodes/pairs/key.ts'
import {
  type Datum,
  isSingle,
  type List,
  type Members,
  percentEncode,
  textOf,
  type Upload,
  unwritable,
  uploadsIn,
  wellFormed,
} from './datum.ts'
import type { FieldEntry } from './fields.ts'
import { jsonText } from './json.ts'
import { type Keyed, keyEntries } from './keys.ts'

export const JSON_TYPE = 'application/json'

/** What a file of unknown type is sent as. */
export const UNKNOWN_TYPE = 'application/octet-stream'

export interface Part {
  readonly name: string
  readonly datum: Datum
  readonly content: string | File
  readonly type: string | undefined
}

const isText = (item: Datum): boolean => isSingle(item) && item.kind !== 'null'

/** Objects go as JSON parts, which can spell anything but a file. A list of single values goes as a part for each. */
function isJson(datum: List | Members): boolean {
  if (uploadsIn(datum).length > 0) return false
  if (datum.kind !== 'list' || datum.item === undefined) return true
  return datum.item.kind !== 'file' && !(isScalar(datum.item) && datum.items.every(isText))
}

function partOf({ key: name, datum }: Keyed): Part {
  if (datum.kind === 'file') return { name, datum, content: datum.value, type: datum.value.type || UNKNOWN_TYPE }
  // Where no type says what the text is, only JSON keeps a number a number.
  const isPlain = datum.kind === 'absent' || (datum.kind === 'null' && datum.single)
  const json = datum.kind === 'scalar' ? datum.open && !datum.quoted : !isPlain
  if (json) return { name, datum, content: jsonText(datum), type: JSON_TYPE }
  return textPart(name, datum, textOf(datum, 'multipart'))
}

function textPart(name: string, datum: Datum, content: string): Part {
  // A server may read a part that declares no charset in one of its own, or in the one that a field names.
  return { name, datum, content, type: /[\x80-\uffff]/.test(content) ? 'text/plain; charset=utf-8' : undefined }
}

/** To a field that may itself be a file, a part that is typed as JSON is one. */
function mayBeFile({ def }: FieldEntry): boolean {
  return alternativesOf(def.type.kind === 'array' ? resolve(def.type.item) : def).some(
    ({ type }) => type.kind === 'file',
  )
}

/** The parts of the fields, in order. */
export function partsOf(entries: readonly FieldEntry[]): Part[] {
  for (const { def, datum } of entries) {
    const [stray] = fileSupport(def.type) === 'stated' ? [] : uploadsIn(datum)
    if (stray) throw unwritable(stray, 'the schema does not show that it takes a file here. Declare it with r.file().')
  }
  const named = entries.filter(({ takes }) => takes !== 'files')
  const fileNames = named.filter(mayBeFile).map(({ name }) => name)
  const untyped = (part: Part): Part =>
    typeof part.content === 'string' && fileNames.some((name) => hasName(part.name, name))
      ? textPart(part.name, part.datum, part.content)
      : part
  const parts = keyEntries(named, isJson).map(partOf).map(untyped)
  const all = entries.find(({ takes }) => takes === 'files')
  if (!all) return parts

  // The list of every upload sets the order of the files, and includes those that other fields name.
  const unplaced = parts.filter(({ datum }) => datum.kind === 'file')
  const files = uploadsIn(all.datum).map((datum) => {
    const index = unplaced.findIndex(({ content }) => content === datum.value)
    return index === -1 ? partOf({ key: all.key, datum, options: {} }) : (unplaced.splice(index, 1)[0] as Part)
  })
  return [...parts.filter(({ datum }) => datum.kind !== 'file'), ...files, ...unplaced]
}

/** Quotes a name with the escapes that browsers use. */
function quoted(name: string, at: Datum): string {
  return `"${wellFormed(name, at)
    .replaceAll('\\', '\\\\')
    .replace(/["\r\n]/g, encodeURIComponent)}"`
}

/** The parameters of a `Content-Disposition` that give a file its name. With `ascii`, they fit a request's header. */
export function fileNameParameters(upload: Upload, ascii: boolean): string {
  const { name } = upload.value
  if (baseName(name) !== name) throw unwritable(upload, 'a file name cannot be a path: servers strip directories.')
  const isPlain = unescapeName(name) === name && !(ascii ? /[^ -~]/ : /[^\r\n -~\x80-\uffff]/).test(name)
  if (isPlain) return `; filename=${quoted(name, upload)}`
  const escaped = percentEncode(name, upload).replace(/['()*]/g, (char) => `%${char.charCodeAt(0).toString(16)}`)
  return `; filename*=UTF-8''${escaped}`
}

function headersOf({ name, datum, type }: Part): string {
  if (unescapeName(name) !== name)
    throw unwritable(datum, 'the name of a part cannot hold %22, %0D or %0A, or an encoded word of RFC 2047.')
  if (datum.kind === 'file' && datum.value.name === '' && datum.value.size === 0)
    throw unwritable(datum, 'an empty file with no name is read as a file input that was left untouched.')
  const fileName = datum.kind === 'file' ? fileNameParameters(datum, false) : ''
  const typeLine = type ? `Content-Type: ${type}\r\n` : ''
  return `Content-Disposition: form-data; name=${quoted(name, datum)}${fileName}\r\n${typeLine}`
}

/** The body, which refers to its files without reading them, and its boundary. */
export function multipartBody(parts: readonly Part[]): { content: Blob; boundary: string } {
  const boundary = `roamer-${Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(36)).join('')}`
  const pieces = parts.flatMap((part) => [`--${boundary}\r\n${headersOf(part)}\r\n`, part.content, '\r\n'])
  return { content: new Blob([...pieces, `--${boundary}--\r\n`]), boundary }
}
