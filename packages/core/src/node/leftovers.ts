/** Finding a body in what an earlier body parser has left on the request. */
import { type FoundBody, SPENT } from '../request/view.ts'
import { uploadsOf } from './multer.ts'

/** What body parsers leave on a request. */
export interface Leftovers {
  body?: unknown
  rawBody?: unknown
  file?: unknown
  files?: unknown
}

export function leftoverOf(request: Leftovers): FoundBody | Promise<FoundBody> {
  const { body, rawBody } = request
  if (rawBody instanceof Uint8Array) return { kind: 'bytes', bytes: rawBody }
  if (body instanceof Uint8Array) return { kind: 'bytes', bytes: body }
  if (typeof body === 'string') return { kind: 'text', text: body }
  if (body === undefined) return SPENT
  const uploads = uploadsOf(request)
  if (!uploads) return { kind: 'value', value: body }
  return uploads.then((entries) => (entries ? { kind: 'value', value: body, entries } : SPENT))
}
