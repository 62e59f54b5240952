// Files beside typed fields, with no multer. A large file waits on disk, and is removed once the answer is sent.
import { randomUUID } from 'node:crypto'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import express, { type Express } from 'express'
import { r, roamer } from 'roamer/express'

const attachment = r.file().accept(['image/*', 'application/pdf', 'text/plain']).max(10_000_000)

const Attach = r.schema({
  task: r.int().path(),
  private: r.boolean().default(false),
  files: r.array(attachment).multipart('file').min(1).max(5),
})

/** An app that keeps its uploads in `folder`. */
export function uploads(folder: string): Express {
  async function save(file: File): Promise<object> {
    // The name is the client's word, so it is no part of the path.
    const id = randomUUID()
    await writeFile(join(folder, id), file.stream())
    return { id, name: file.name, type: file.type, size: file.size }
  }

  return express().post('/tasks/:task/files', roamer(Attach), async (req, res) => {
    const { files, ...fields } = req.parsed
    res.status(201).json({ ...fields, files: await Promise.all(files.map(save)) })
  })
}
