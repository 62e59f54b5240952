/** What a worst case is, and the ways to fill a body up to a size. */
import type { AnySchema, RoamerOptions, SchemaOptions } from '../../dist/index.js'
import { r } from '../library.js'

export interface WorstCase {
  readonly schema: AnySchema
  /** A body of about this many bytes. A list is sent chunk by chunk. */
  readonly body: (size: number) => string | Uint8Array | readonly Uint8Array[]
  readonly headers: Readonly<Record<string, string>>
  /** What the request is to be answered with. Any other outcome means that the case no longer tests what it is named for. */
  readonly status: number
  /** The largest body that the default limits let through. */
  readonly size: number
  readonly options?: RoamerOptions
  /** The milliseconds that it is held to, if a second is out of reach. docs/performance.md gives the reason for each. */
  readonly bound?: number
  /** It is bound through the Express adapter, and `req.body` is read afterwards. */
  readonly readsBody?: boolean
}

export type Cases = Readonly<Record<string, WorstCase>>

type AnyField = Parameters<typeof r.array>[0]

/** Leaves room for what stands around the filling. */
const NEARLY_A_MEBIBYTE = 1_046_000

function inFormat(format: string, type: string) {
  return (field: AnyField, body: WorstCase['body'], status = 200, options: SchemaOptions = {}): WorstCase => ({
    schema: r.schema({ v: field }, { accept: [format], ...options }),
    body,
    headers: { 'content-type': type },
    status,
    size: NEARLY_A_MEBIBYTE,
  })
}

/** Each makes a case for the one field `v`. */
export const json = inFormat('json', 'application/json')
export const form = inFormat('form', 'application/x-www-form-urlencoded')
export const xml = inFormat('xml', 'application/xml')

export type Item = string | ((index: number) => string)

/** As many items as fit. */
export function fill(size: number, item: Item, separator = ','): string {
  const items: string[] = []
  for (let length = 0; ; ) {
    const next = typeof item === 'string' ? item : item(items.length)
    length += Buffer.byteLength(next) + separator.length
    if (length > size) return items.join(separator)
    items.push(next)
  }
}

export const repeated = (size: number, unit: string): string => unit.repeat(Math.floor(size / Buffer.byteLength(unit)))

/** `v` is a JSON list of as many items as fit. */
export const list =
  (item: Item) =>
  (size: number): string =>
    `{"v":[${fill(size, item)}]}`

/** `v` is one JSON string that is as long as fits. */
export const long =
  (unit: string, before = '', after = '') =>
  (size: number): string =>
    `{"v":"${before}${repeated(size, unit)}${after}"}`

/** An XML root with as many items as fit. */
export const elements =
  (item: Item, before = '', after = '') =>
  (size: number): string =>
    `<r>${before}${fill(size, item, '')}${after}</r>`

/** The same for every index, and in no order. */
export const scrambled = (index: number): number => Math.imul(index, 2654435761) >>> 0

export const key = (index: number): string => `k${index.toString(36)}`

/** An object of twenty members. */
export const wide = (member: (index: number) => AnyField): Record<string, AnyField> =>
  Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}`, member(index)]))
