// Files beside typed fields, with no multer. Each is checked by its content and streamed straight to a folder.
import { randomUUID } from 'node:crypto'
import { rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import express, { type Express } from 'express'
import { fileTypeFromBlob } from 'file-type'
import { r, roamer } from 'roamer/express'

/** Plain text has no signature for file-type to find, so for that one type the client's word is taken. */
async function detect(blob: Blob): Promise<{ mime: string } | undefined> {
  return (await fileTypeFromBlob(blob)) ?? (blob.type === 'text/plain' ? { mime: blob.type } : undefined)
}

/** An app that keeps its uploads in `folder`. */
export function uploads(folder: string): Express {
  const remove = ({ id }: { id: string }): Promise<void> => rm(join(folder, id), { force: true })

  const attachment = r
    .file()
    .max(10_000_000)
    .accept(['image/*', 'application/pdf', 'text/plain'], { detect })
    .store(
      async ({ name, type, stream }) => {
        // The name is the client's word, so it is no part of the path.
        const id = randomUUID()
        try {
          await writeFile(join(folder, id), stream)
          return { id, name, type, size: (await stat(join(folder, id))).size }
        } catch (error) {
          // The file was too large, or the client has left.
          await remove({ id })
          throw error
        }
      },
      // A finished file is removed if the request is refused after all.
      { discard: remove },
    )

  const Attach = r.schema({
    task: r.int().path(),
    private: r.boolean().default(false),
    files: r.array(attachment).multipart('file').min(1).max(5),
  })

  return express().post('/tasks/:task/files', roamer(Attach, { limits: { idle: 30_000 } }), (req, res) => {
    res.status(201).json(req.parsed)
  })
}
