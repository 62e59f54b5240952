import { openAsBlob } from 'node:fs'
import { decodeHeader } from '../encoding/charset.ts'
import { unescapeName } from '../encoding/file-name.ts'
import type { FormEntry } from '../request/view.ts'

/** An upload as multer leaves it: in memory or on disk. */
interface MulterFile {
  readonly fieldname: string
  readonly originalname: string
  readonly mimetype: string
  readonly buffer?: Uint8Array
  readonly path?: string
}

export function uploadsOf({
  file,
  files,
}: {
  file?: unknown
  files?: unknown
}): Promise<FormEntry[] | undefined> | undefined {
  const uploads = [file, typeof files === 'object' ? Object.values(files ?? {}) : []]
    .flat(2)
    .filter((upload) => typeof upload === 'object') as MulterFile[]
  if (uploads.length === 0) return undefined
  if (!uploads.every((upload) => upload?.buffer ?? upload?.path)) return Promise.resolve(undefined)
  return Promise.all(uploads.map(asEntry))
}

async function asEntry({ fieldname, originalname, mimetype, buffer, path }: MulterFile): Promise<[string, File]> {
  const content = (buffer as BlobPart | undefined) ?? (await openAsBlob(path as string))
  // multer reads a file name as Latin-1 unless it is told otherwise.
  return [fieldname, new File([content], unescapeName(decodeHeader(originalname)), { type: mimetype })]
}
