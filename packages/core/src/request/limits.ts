import { type RoamerError, refusal, SchemaError } from '../errors/errors.ts'

/** Bounds on one request. Passing one refuses the request at once. */
export interface Limits {
  /** Bytes of a body after decompression; of a multipart body, its text parts together. Default: 1 MiB, or Fastify's `bodyLimit`. */
  readonly body: number
  /** Bytes of a multipart body or a whole-body file. Default: 100 MiB. */
  readonly upload: number
  /** Files in a multipart body. Default: 100. */
  readonly files: number
  /** Pairs of a query or form, parts, and split items. Default: 10,000. */
  readonly fields: number
  /** Levels of nesting, at most 500. Default: 64. */
  readonly depth: number
}

export const DEFAULT_LIMITS: Limits = {
  body: 1024 * 1024,
  upload: 100 * 1024 * 1024,
  files: 100,
  fields: 10_000,
  depth: 64,
}

/** Binding is recursive, and deeper input could exhaust the stack. */
const MAX_DEPTH = 500

const UNITS = { body: 'bytes', upload: 'bytes', files: 'files', fields: 'fields', depth: 'levels' }

/** The defaults, with the user's limits checked and laid over them. */
export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS }
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name))
      throw new SchemaError(`"${name}" is not a limit. They are ${Object.keys(limits).join(', ')}.`)
    if (value === undefined) continue
    if (typeof value !== 'number' || !(value >= 0))
      throw new SchemaError(`limits.${name} is a number of ${UNITS[name as keyof Limits]}.`)
    limits[name as keyof Limits] = value
  }
  if (limits.depth > MAX_DEPTH) throw new SchemaError(`limits.depth is at most ${MAX_DEPTH}.`)
  return limits
}

/** The error for passing a limit: 413 in a body, else 400. */
export function overLimit(limits: Limits, name: keyof Limits, source = 'body'): RoamerError {
  const message = `The ${source} exceeds the "${name}" limit of ${limits[name]} ${UNITS[name]}.`
  return refusal(source, 'limit_exceeded', message, source === 'body' ? 413 : 400)
}

/** Refuses a decoded value that nests deeper than the limit. */
export function checkDepth(value: unknown, limits: Limits): void {
  if (typeof value === 'object' && value !== null && isDeeper(value, limits.depth)) throw overLimit(limits, 'depth')
}

function isDeeper(value: object, levels: number): boolean {
  if (levels < 1) return true
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index]
      if (typeof item === 'object' && item !== null && isDeeper(item, levels - 1)) return true
    }
  } else if (!ArrayBuffer.isView(value)) {
    for (const key in value) {
      const member = (value as Record<string, unknown>)[key]
      if (typeof member === 'object' && member !== null && Object.hasOwn(value, key) && isDeeper(member, levels - 1))
        return true
    }
  }
  return false
}
