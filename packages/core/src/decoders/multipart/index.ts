import { MULTIPART_TYPE } from '../../encoding/media-type.ts'
import type { StorageOptions } from '../../uploads/kept-files.ts'
import { type Decoder, defineDecoder } from '../decoder.ts'
import { type CharsetOptions, FormCharset } from '../form-charset.ts'
import { readMultipart, readMultipartStart } from './read.ts'
import { meantName } from './use.ts'

/** Streams multipart forms. Uploads become web `File`s, in memory or on disk, unless their field stores them. */
export function multipartDecoder(
  options: StorageOptions &
    CharsetOptions & {
      /** Default: `multipart/form-data`. */
      readonly mediaTypes?: readonly string[]
    } = {},
): Decoder {
  const { mediaTypes = [MULTIPART_TYPE], charset: _charset, charsetField: _charsetField, ...storage } = options
  const charsets = new FormCharset(options)
  return defineDecoder({ format: 'multipart', mediaTypes, textOnly: true, storage }, (wanted) => {
    const rules = { wanted, charsets, hidesField: charsets.isHiddenFrom(wanted) }
    return {
      decode: (body) => readMultipart(body, rules, storage),
      readStart: (body) => readMultipartStart(body, rules),
      meantName: (name) => meantName(name, wanted.fields),
    }
  })
}
