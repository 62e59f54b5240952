import type { StorageOptions } from '../../uploads/file-store.ts'
import { type Decoder, defineDecoder } from '../decoder.ts'
import { readMultipart } from './read.ts'

export const MULTIPART_TYPE = 'multipart/form-data'

/** Streams multipart forms. Uploads become web `File`s, in memory or on disk. */
export function multipartDecoder(
  options: StorageOptions & {
    /** Default: `multipart/form-data`. */
    readonly mediaTypes?: readonly string[]
  } = {},
): Decoder {
  const { mediaTypes = [MULTIPART_TYPE], ...storage } = options
  return defineDecoder({ format: 'multipart', mediaTypes, textOnly: true, storage }, (wanted) => ({
    decode: (body) => readMultipart(body, wanted, storage),
  }))
}
