/** The uploads that multer has taken out of a multipart body. */
import { openAsBlob } from 'node:fs'
import { decodeHeader } from '../encoding/charset.ts'
import { unescapeName } from '../encoding/file-name.ts'
import { mistake } from '../errors/failure.ts'
import type { FormEntry } from '../request/view.ts'

interface MulterFile {
  readonly fieldname: string
  readonly originalname: string
  readonly mimetype: string
  readonly size?: number
  readonly buffer?: Uint8Array
  readonly path?: string
  /** Only multer's own disk storage sets it. */
  readonly destination?: string
}

/** It stands in for the file, and so matters only to a field that reads it. */
const ELSEWHERE = mistake(
  'earlier middleware has stored this upload where Roamer cannot read it. ' +
    'Put roamer before that middleware, or leave the file out of the schema.',
)

/** The uploads as entries of a form, or `undefined` if there are none. */
export function uploadsOf({
  body,
  file,
  files,
}: {
  body?: unknown
  file?: unknown
  files?: unknown
}): Promise<FormEntry[]> | undefined {
  if (!file && !files) return undefined
  const byField = typeof files === 'object' ? Object.entries(files ?? {}) : []
  const uploads = [['', file] as const, ...byField].flatMap(([key, each]) =>
    [each].flat().flatMap((upload) => (upload && typeof upload === 'object' ? { fieldname: key, ...upload } : [])),
  ) as MulterFile[]
  if (uploads.length === 0) return undefined
  return Promise.all(uploads.map(asEntry)).then((entries) =>
    // Middleware may have put the address of a stored upload in its place.
    entries.filter(([name, value]) => value !== ELSEWHERE || !Object.hasOwn(Object(body), name)),
  )
}

async function asEntry(upload: MulterFile): Promise<FormEntry> {
  const { fieldname, originalname, mimetype, buffer } = upload
  const content = (buffer as BlobPart | undefined) ?? (await onDisk(upload))
  if (content === undefined) return [fieldname, ELSEWHERE]
  // multer reads a file name as Latin-1 unless it is told otherwise.
  return [fieldname, new File([content], unescapeName(decodeHeader(originalname)), { type: mimetype })]
}

/** A remote storage's `path` is a URL or a key, which may well be the name of some other file here. */
async function onDisk({ path, size, destination }: MulterFile): Promise<Blob | undefined> {
  try {
    const blob = path === undefined ? undefined : await openAsBlob(path)
    return destination !== undefined || size === undefined || blob?.size === size ? blob : undefined
  } catch {
    return undefined
  }
}
