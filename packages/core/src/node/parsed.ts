/**
 * `parsed` on a request whose stored files are waiting. It is an accessor until they are handed over, for two reasons:
 * code that reads it may keep a file's key, and a result whose file has been discarded must not be given out.
 */
import type { ServerResponse } from 'node:http'
import type { StoredFiles } from '../uploads/stored-files.ts'

interface Watch {
  readonly files: StoredFiles
  readonly response: ServerResponse
  value: unknown
  /** What `parsed` was before it held a file that is waiting. */
  readonly fallback: unknown
}

const WATCH = Symbol('roamer.watch')

type Watched = { parsed?: unknown; [WATCH]?: Watch | undefined }

/** Calls `assign`, which sets `parsed` and may read it to merge. Only the reads after that count as the app's. */
export function assignWatched(
  request: Watched,
  response: ServerResponse,
  files: StoredFiles,
  assign: () => void,
): void {
  const earlier = request[WATCH]
  if (earlier) stopWatching(request, earlier.value)
  const fallback = earlier ? earlier.fallback : request.parsed
  try {
    assign()
  } finally {
    if (files.isWaiting) {
      request[WATCH] = { files, response, value: request.parsed, fallback }
      Object.defineProperty(request, 'parsed', WATCHED)
    }
  }
}

function stopWatching(request: Watched, value: unknown): void {
  request[WATCH] = undefined
  Object.defineProperty(request, 'parsed', { value, writable: true })
}

/** It is one descriptor for all requests: accessors of their own would each leave garbage in the old heap. */
const WATCHED: PropertyDescriptor & ThisType<Watched> = {
  configurable: true,
  enumerable: true,
  get() {
    const { files, response, value, fallback } = this[WATCH] as Watch
    // A read after the answer, as by an access log, has no say in what becomes of the files.
    if (response.writableEnded) files.requestEnded(response.statusCode)
    const result = files.isResultStale ? fallback : value
    files.resultRead()
    if (!files.isWaiting) stopWatching(this, result)
    return result
  },
  set(value: unknown) {
    const watch = this[WATCH] as Watch
    if (watch.files.isWaiting) watch.value = value
    else stopWatching(this, value)
  },
}
