/** A body as one `File`. */

import { decodeHeader } from '../encoding/charset.ts'
import { baseName, sentFileName } from '../encoding/file-name.ts'
import { parseHeaderValue } from '../encoding/media-type.ts'
import type { Body } from '../request/body.ts'
import { streamPump } from '../request/pump.ts'
import type { RoamerRequest } from '../request/request.ts'
import { FileStore, type StorageOptions } from './file-store.ts'

function nameOf(request: RoamerRequest): string {
  const { parameters } = parseHeaderValue(decodeHeader(request.header('content-disposition') ?? ''))
  return baseName(sentFileName(parameters) ?? '')
}

const typeOf = ({ mediaType }: Body): string => mediaType || 'application/octet-stream'

/** For a body that has been loaded. */
export function fileInMemory(request: RoamerRequest, body: Body): File {
  return new File([body.loadedBytes() as BlobPart], nameOf(request), { type: typeOf(body) })
}

/** Streams the body into a file, from which a later roamer can read it again. */
export async function storeFile(request: RoamerRequest, body: Body, options: StorageOptions): Promise<File> {
  const store = new FileStore(options, body)
  const upload = store.open(nameOf(request), typeOf(body))
  await body.each((chunk) => {
    upload.write(chunk)
    return store.pace()
  })
  const stored = new Promise<File>((resolve) => upload.end(resolve))
  await store.settled()
  const file = await stored
  body.keep({ kind: 'stream', pump: (sink) => streamPump(file.stream())(sink), inflated: true })
  return file
}
