import { LIMIT_UNITS } from '../errors/catalogue/body.ts'
import { type RoamerError, SchemaError } from '../errors/errors.ts'
import { refusal } from '../errors/refusal.ts'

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
  /** Milliseconds that a body may send nothing while Roamer waits for it. Then the answer is a 408. Default: none. */
  readonly idle?: number | undefined
}

export const DEFAULT_LIMITS: Limits = {
  body: 1024 * 1024,
  upload: 100 * 1024 * 1024,
  files: 100,
  fields: 10_000,
  depth: 64,
  idle: undefined,
}

const UNITS = { ...LIMIT_UNITS, idle: 'milliseconds' }

/** Binding is recursive, and deeper input could exhaust the stack. */
const MAX_DEPTH = 500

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
export function overLimit(limits: Limits, name: keyof typeof LIMIT_UNITS, source = 'body'): RoamerError {
  return refusal(source, 'limit.exceeded', { source, limit: name, max: limits[name] })
}
