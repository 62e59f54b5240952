import { knownCharset } from '../encoding/charset.ts'

/** What a `Content-Encoding` says. */
export interface ContentEncoding {
  /** How the body is compressed, if it is. */
  readonly coding?: string | undefined
  /** Old Java and .NET clients put the charset here. UTF-8 is left out, as they also send it out of habit. */
  readonly charset?: string | undefined
}

const PLAIN: ContentEncoding = {}

export function contentEncoding(header: string | undefined): ContentEncoding {
  if (header === undefined) return PLAIN
  let coding: string | undefined
  let charset: string | undefined
  for (const word of header.toLowerCase().match(/[^\s,]+/g) ?? []) {
    if (word === 'identity') continue
    const named = /^(?:gzip|deflate|br|zstd)$/.test(word) ? undefined : knownCharset(word)
    if (named !== undefined) charset ??= named
    // Two codings are a list that no algorithm is known by.
    else if (coding !== undefined) return { coding: header }
    else coding = word
  }
  return { coding, charset: charset === 'utf-8' ? undefined : charset }
}
