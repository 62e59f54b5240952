import { ignore } from '../support/promises.ts'
import { builtinModule } from '../support/runtime.ts'
import { diskBlob } from './disk-blob.ts'

type FileSystem = typeof import('node:fs')
type FileHandle = import('node:fs/promises').FileHandle

/** A private file that is made when it is first written to, unless the runtime has no file system. */
export function tempFileIn(folder: string | undefined): TempFile | undefined {
  const fs = builtinModule('node:fs')
  if (!fs?.openAsBlob) return undefined
  return new TempFile(fs, `${folder ?? builtinModule('node:os')?.tmpdir()}/roamer-${crypto.randomUUID()}`)
}

export type { TempFile }

class TempFile {
  private readonly fs: FileSystem
  private readonly path: string
  private handle: FileHandle | undefined

  constructor(fs: FileSystem, path: string) {
    this.fs = fs
    this.path = path
  }

  async append(chunks: Uint8Array[], size: number): Promise<void> {
    this.handle ??= await this.fs.promises.open(this.path, 'wx', 0o600)
    if (size === 0) return
    const { bytesWritten } = await this.handle.writev(chunks)
    if (bytesWritten < size) throw new Error(`The disk took only part of an upload, at ${this.path}.`)
  }

  async finish(): Promise<Blob> {
    await this.handle?.close()
    return diskBlob(this.fs, this.path)
  }

  async remove(): Promise<void> {
    await this.handle?.close().catch(ignore)
    await this.fs.promises.rm(this.path, { force: true })
  }
}
