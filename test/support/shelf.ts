import { r } from 'roamer'

/** A destination for uploads that shows what has become of each. */
export class Shelf {
  /** The finished files that have not been discarded, by name. */
  readonly files = new Map<string, Buffer>()
  readonly started: string[] = []
  /** Those whose stream has errored. */
  readonly broken: string[] = []
  readonly discarded: string[] = []
  received = 0
  /** Awaited after each chunk. */
  pause: (() => Promise<unknown>) | undefined

  readonly save = async ({ name, stream }): Promise<string> => {
    this.started.push(name)
    const chunks = []
    try {
      for await (const chunk of stream) {
        chunks.push(chunk)
        this.received += chunk.length
        await this.pause?.()
      }
    } catch (error) {
      this.broken.push(name)
      throw error
    }
    this.files.set(name, Buffer.concat(chunks))
    return name
  }

  readonly discard = (name: string): void => {
    this.discarded.push(name)
    this.files.delete(name)
  }

  /** `file`, stored here. */
  field(file = r.file()) {
    return file.store(this.save, { discard: this.discard })
  }

  clear(): void {
    this.files.clear()
    for (const list of [this.started, this.broken, this.discarded]) list.length = 0
    this.received = 0
    this.pause = undefined
  }
}
