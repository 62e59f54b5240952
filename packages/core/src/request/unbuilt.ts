import { decodeUtf8 } from '../encoding/charset.ts'

/** A JSON body that has been checked, but of which only the part that a schema reads was built. */
export class UnbuiltJson {
  private readonly bytes: Uint8Array

  constructor(bytes: Uint8Array) {
    this.bytes = bytes
  }

  /** All of it, anew. */
  build(): unknown {
    return JSON.parse(decodeUtf8(this.bytes) as string)
  }
}
