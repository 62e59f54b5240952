/** Decides what becomes of each part: an upload, a value in memory, or nothing. */

import { baseName } from '../../encoding/file-name.ts'
import { breach, Failure, mistake } from '../../errors/failure.ts'
import { refusal } from '../../errors/refusal.ts'
import type { Wanted, WantedField } from '../../model/wanted.ts'
import { hasName } from '../../nodes/pairs/key.ts'
import { decodedPair, type Pair } from '../../nodes/pairs/pair.ts'
import { PairNode } from '../../nodes/pairs/pair-node.ts'
import { PairSource } from '../../nodes/pairs/pair-source.ts'
import type { RoamerBody } from '../../request/body.ts'
import { overLimit } from '../../request/limits.ts'
import { Chunks, concat } from '../../support/chunks.ts'
import { FileStore, type StorageOptions } from '../../uploads/file-store.ts'
import { type PartHeaders, partValue, readPartHeaders } from './part.ts'
import { type PartSink, PartSplitter } from './split.ts'

const UNEXPECTED_FILE = breach('multipart.file')
const DISCARDED = mistake(
  'an earlier roamer discarded this part of the multipart body. Give that roamer preserveBody: true.',
)

/** Bytes of text parts that no field names but that are kept all the same, for a CSRF check or a later roamer. */
const SPARE_TEXT = 16 * 1024

/** The parts of a multipart body. */
export class PartsNode extends PairNode {
  readonly files: unknown[] = []

  override uploads(): unknown[] {
    return this.files
  }
}

type Use = 'upload' | 'value' | 'spare' | Failure

function useOf({ name, fileName, type, failure }: PartHeaders, fields: readonly WantedField[]): Use {
  const isNamed = (start: string): boolean => hasName(name, start)
  // Another library's object may keep text that it does not declare, but has no use for a file.
  const isClosed = ({ shape, members }: WantedField): boolean =>
    shape === 'object' || (members.length > 0 && fileName !== undefined)
  const readers = fields.filter((field) =>
    field.takes === 'whole' ? !isClosed(field) || field.members.some(isNamed) : !field.takes && isNamed(field.name),
  )
  const takesAllFiles = fields.some(({ takes }) => takes === 'files')
  if (readers.length === 0 && !(takesAllFiles && fileName !== undefined))
    return fileName === undefined && !failure ? 'spare' : DISCARDED
  if (failure) return failure
  if (fileName === undefined)
    return type && type.value !== 'text/plain' && readers.some((field) => field.type === 'file') ? 'upload' : 'value'

  // A file that stands for a whole object, or a list of them, can only be their JSON.
  const isFileFor = (field: WantedField): boolean =>
    field.type === 'file' ||
    field.type === 'unknown' ||
    (field.holdsFile && (field.shape === 'any' || field.name !== name))
  if (readers.some(isFileFor)) return 'upload'
  if (readers.some((field) => field.shape !== 'scalar' || field.type === 'bytes')) return 'value'
  return takesAllFiles ? 'upload' : UNEXPECTED_FILE
}

/** Streams a multipart body, and keeps what the schema wants of it. */
export async function readMultipart(body: RoamerBody, wanted: Wanted, storage: StorageOptions): Promise<PartsNode> {
  const { limits } = body
  const boundary = body.parameters.get('boundary')
  if (!boundary) throw refusal('body', 'multipart.noBoundary')
  const source = new PairSource('body', limits)
  const store = new FileStore(storage, body)
  const root = new PartsNode(source, [])
  let files = 0
  let textBytes = 0
  let spareBytes = 0

  const countText = (bytes: number): void => {
    textBytes += bytes
    if (textBytes > limits.body) throw overLimit(limits, 'body')
  }

  const sinkFor = (headers: PartHeaders): PartSink | undefined => {
    const use = useOf(headers, wanted.fields)
    const isFile = use === 'upload' || headers.fileName !== undefined
    if (isFile && ++files > limits.files) throw overLimit(limits, 'files')
    // The part takes its place in the order now, and its value once that is known.
    const pair: { -readonly [K in keyof Pair]: Pair[K] } = decodedPair(
      headers.name,
      use instanceof Failure ? use : DISCARDED,
    )
    root.pairs.push(pair)
    if (use instanceof Failure) return void (isFile && use !== UNEXPECTED_FILE && root.files.push(use))

    if (use === 'upload') {
      const position = root.files.push(undefined) - 1
      const upload = store.open(baseName(headers.fileName ?? ''), headers.type?.value ?? 'application/octet-stream')
      const keep = (file: File): void => {
        pair.value = file
        root.files[position] = file
      }
      return { write: upload.write, end: () => upload.end(keep) }
    }

    const chunks = new Chunks()
    const fits = (): boolean => use === 'value' || spareBytes <= SPARE_TEXT
    return {
      write(chunk) {
        if (use === 'value') countText(chunk.length)
        else spareBytes += chunk.length
        if (fits()) chunks.add(chunk)
      },
      end() {
        if (fits()) pair.value = partValue(concat(chunks.list), headers, limits)
      },
    }
  }

  const splitter = new PartSplitter(boundary, (headerBytes) => {
    source.count(1)
    const headers = readPartHeaders(headerBytes)
    countText(headers.name.length)
    source.checkDepth(headers.name)
    return headers.fileName === '' ? onFirstByte(() => sinkFor(headers)) : sinkFor(headers)
  })
  await body.each((chunk) => {
    splitter.write(chunk)
    return store.pace()
  })
  splitter.end()
  const writing = store.settled()
  if (writing) await writing
  return root
}

/** An untouched file input is a part with an empty file name and no content. It counts as not sent. */
function onFirstByte(open: () => PartSink | undefined): PartSink {
  let opened = false
  let sink: PartSink | undefined
  return {
    write(chunk) {
      if (!opened) sink = open()
      opened = true
      sink?.write(chunk)
    },
    end: () => sink?.end(),
  }
}
