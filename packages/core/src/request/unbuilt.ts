import { decodeDocument } from '../encoding/charset.ts'

/** A JSON body that has been checked, and is built for later code only if that asks for it. */
export class UnbuiltJson {
  private readonly bytes: Uint8Array

  constructor(bytes: Uint8Array) {
    this.bytes = bytes
  }

  /** All of it, anew. */
  build(): unknown {
    return JSON.parse(decodeDocument(this.bytes, undefined) as string)
  }
}
