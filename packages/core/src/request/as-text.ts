/** Headers and params are text on the wire, but middleware may have put other values in their place. */
import { SchemaError } from '../errors/errors.ts'
import { readMember } from '../support/own.ts'

/** Whether it is an object with no text of its own, as an id class such as ObjectId has. Parsers have classes of their own. */
export function hasOnlyMembers(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false
  return typeof value.toString !== 'function' || value.toString() === '[object Object]'
}

/** The text that a client would have sent for a value. Throws `SchemaError` if there is none. */
export function asText(value: unknown, source: string, name: string): string {
  if (typeof value === 'string') return value
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value)
  if (value instanceof Date) return value.toJSON() ?? String(value)
  if (typeof value === 'object' && !hasOnlyMembers(value)) return String(value)
  throw new SchemaError(
    `Middleware has set the ${source} "${name}" to a value that has no text. ` +
      'Leave that value in the context, and read it with .context().',
  )
}

/** One of a router's params. A wildcard may be a list of segments. */
export function paramOf(params: object, name: string): string | readonly string[] | undefined {
  const value = readMember(params, name)
  if (typeof value === 'string') return value
  if (value === undefined || value === null) return undefined
  return Array.isArray(value) ? value.map((segment) => asText(segment, 'param', name)) : asText(value, 'param', name)
}
