/** A body as one `File`. */

import { decodeHeader } from '../encoding/charset.ts'
import { baseName, sentFileName } from '../encoding/file-name.ts'
import { parseHeaderValue } from '../encoding/media-type.ts'
import type { FileRoute } from '../model/file.ts'
import type { Body } from '../request/body.ts'
import { streamPump } from '../request/pump.ts'
import type { RoamerRequest } from '../request/request.ts'
import { isPlaceholder } from '../scalars/placeholder-file.ts'
import type { ArrivingFile } from './arriving-file.ts'
import type { StorageOptions } from './kept-files.ts'
import { Receiver } from './receiver.ts'

function nameOf(request: RoamerRequest): string {
  const { parameters } = parseHeaderValue(decodeHeader(request.header('content-disposition') ?? ''))
  return baseName(sentFileName(parameters) ?? '')
}

const typeOf = ({ mediaType }: Body): string => mediaType || 'application/octet-stream'

/** For a body that has been loaded. */
export function fileInMemory(request: RoamerRequest, body: Body): File {
  return new File([body.loadedBytes() as BlobPart], nameOf(request), { type: typeOf(body) })
}

/** Streams the body to where its fields want it. If that is a file, a later roamer can read it again. An empty body gives none. */
export async function receiveFile(
  request: RoamerRequest,
  body: Body,
  route: FileRoute,
  options: StorageOptions,
): Promise<File | undefined> {
  const receiver = new Receiver(body, options)
  let arriving: ArrivingFile | undefined
  await receiver.read((chunk) => {
    if (chunk.length === 0) return
    arriving ??= receiver.open({ name: nameOf(request), type: typeOf(body), route })
    arriving.write(chunk)
  })
  const received = new Promise<File | undefined>((resolve) => (arriving ? arriving.end(resolve) : resolve(undefined)))
  await receiver.settled()
  const file = await received
  if (!file) body.keep({ kind: 'bytes', bytes: new Uint8Array(0) })
  else if (!isPlaceholder(file))
    body.keep({ kind: 'stream', pump: (sink) => streamPump(file.stream())(sink), inflated: true })
  return file
}
