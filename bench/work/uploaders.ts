/** Uploads through real Node streams, with no socket. Every contender gives the same `Stored` to the same handler. */
import { readFile, unlink } from 'node:fs/promises'
import { type IncomingMessage, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import fastifyMultipart from '@fastify/multipart'
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify'
import multer from 'multer'
import { z } from 'zod'
import { type Contender, Refused } from '../harness/race.ts'
import { asRefusal } from '../harness/stand-in.ts'
import { fastifyRoamer, multipartDecoder } from '../library.js'
import { byZod, roamed } from './middleware.ts'
import type { Sent } from './sent.ts'
import { sha256, Upload } from './upload.ts'

const MAX_FILE = 100 * 1024 * 1024

interface Stored {
  readonly fields: unknown
  readonly name: string
  read(): Promise<Uint8Array> | Uint8Array
  /** For a library that leaves the removal to its user. */
  remove?(): void
}

type Receive = (req: IncomingMessage, res: ServerResponse) => Promise<Stored>

const checkFields = byZod(z.object({ title: z.string().min(1), album: z.coerce.number().int().min(1) }))

function requestOf({ method, url, headers, chunks }: Sent): IncomingMessage {
  let at = 0
  const stream = new Readable({ read: () => stream.push(chunks[at++] ?? null) })
  return Object.assign(stream, { method, url, headers, httpVersionMajor: 1, httpVersionMinor: 1 }) as never
}

function uploader(name: string, receive: Receive): Contender<Sent> {
  const exchange = async (sent: Sent, handle: (stored: Stored) => unknown): Promise<unknown> => {
    const req = requestOf(sent)
    const res = new ServerResponse(req)
    let stored: Stored | undefined
    try {
      stored = await receive(req, res)
      if (stored.fields === undefined) throw new Refused()
      return await handle(stored)
    } finally {
      stored?.remove?.()
      res.end()
      res.emit('finish')
      res.emit('close')
    }
  }
  return {
    name,
    role: name === 'Roamer' ? 'roamer' : 'peer',
    run: (sent) => exchange(sent, ({ fields }) => fields),
    inspect: (sent) =>
      exchange(sent, async ({ fields, name, read }) => ({ ...(fields as object), name, hash: sha256(await read()) })),
  }
}

function fromParsed(request: unknown): Stored {
  const { title, album, file } = (request as { parsed: { title: string; album: number; file: File } }).parsed
  return { fields: { title, album }, name: file.name, read: () => file.bytes() }
}

const storing = (tempDir?: string): object => ({
  decoders: [multipartDecoder(tempDir ? { maxMemory: 0, tempDir } : { maxMemory: MAX_FILE })],
})

function after(
  middleware: (req: never, res: never, next: (error?: unknown) => void) => void,
  take: (req: never) => Stored,
): Receive {
  return (req, res) =>
    new Promise((resolve, reject) =>
      middleware(req as never, res as never, (error) =>
        error ? reject(asRefusal(error)) : resolve(take(req as never)),
      ),
    )
}

/** In memory, or in the folder if there is one. */
export function onExpress(folder?: string): Contender<Sent>[] {
  const storage = folder ? multer.diskStorage({ destination: folder }) : multer.memoryStorage()
  type Multered = { body: unknown; file: { originalname: string; buffer: Buffer; path: string } }
  const fromMulter = ({ body, file }: Multered): Stored => ({
    fields: checkFields(body),
    name: file.originalname,
    read: () => (folder ? readFile(file.path) : file.buffer),
    remove: () => folder && unlink(file.path),
  })
  return [
    uploader('Roamer', after(roamed(Upload, storing(folder)), fromParsed)),
    uploader('multer + Zod', after(multer({ storage, limits: { fileSize: MAX_FILE } }).single('file'), fromMulter)),
  ]
}

async function routed(
  app: FastifyInstance,
  route: object,
  take: (request: FastifyRequest) => Stored | Promise<Stored>,
): Promise<Receive> {
  // One request runs at a time. `uploader` ends the response, as it does for Express.
  let waiting: PromiseWithResolvers<Stored>
  app.setErrorHandler((error) =>
    waiting.reject((error as { statusCode?: number }).statusCode === 400 ? new Refused() : error),
  )
  app.post('/upload', route, (request) => waiting.resolve(take(request)))
  await app.ready()
  return (req, res) => {
    waiting = Promise.withResolvers()
    app.routing(req, res)
    return waiting.promise
  }
}

export async function onFastify(folder?: string): Promise<Contender<Sent>[]> {
  const checked = (parts: object): unknown => {
    const { title, album } = parts as Record<string, { value: unknown } | undefined>
    return checkFields({ title: title?.value, album: album?.value })
  }
  const fromPlugin = async (request: FastifyRequest): Promise<Stored> => {
    if (folder) {
      const [file] = (await request.saveRequestFiles({ tmpdir: folder })).files
      if (!file) throw new Refused()
      return { fields: checked(file.fields), name: file.filename, read: () => readFile(file.filepath) }
    }
    const file = await request.file()
    if (!file) throw new Refused()
    const content = await file.toBuffer()
    return { fields: checked(file.fields), name: file.filename, read: () => content }
  }
  const peer = Fastify()
  await peer.register(fastifyMultipart, { limits: { fileSize: MAX_FILE } })
  const route = fastifyRoamer(Upload, { ...storing(folder), onError: 'forward' })
  return [
    uploader('Roamer', await routed(Fastify(), route, fromParsed)),
    uploader('@fastify/multipart + Zod', await routed(peer, {}, fromPlugin)),
  ]
}
