/** Roamer and its peers as middleware of one shape. Each leaves its value in `req.parsed`, or passes on a 400. */
import { Ajv, type Options } from 'ajv'
import addFormats from 'ajv-formats'
import { parseCookie } from 'cookie'
import fastQuerystring from 'fast-querystring'
import { XMLParser } from 'fast-xml-parser'
import * as v from 'valibot'
import { z } from 'zod'
import type { Middleware, StandIn } from '../harness/stand-in.ts'
import { expressRoamer } from '../library.js'
import { gather } from './search.ts'
import { type Format, TYPES } from './sent.ts'

/** Gives the value, or `undefined` to refuse. */
export type Check = (input: unknown) => unknown

export const BAD_REQUEST = { status: 400 }

export function roamed(...[schema, options]: [Parameters<typeof expressRoamer>[0], object?]): Middleware {
  return expressRoamer(schema, { ...options, onError: 'forward' }) as unknown as Middleware
}

// Fastify's settings. JSON is not coerced, as Roamer and Zod do not coerce it.
const AJV: Options = { useDefaults: true, removeAdditional: true, addUsedSchema: false, discriminator: true }
export const ajvForJson = addFormats.default(new Ajv(AJV))
export const ajvForText = new Ajv({ ...AJV, coerceTypes: 'array' })

export function byAjv(ajv: Ajv, schema: object): Check {
  const validate = ajv.compile(schema)
  return (input) => (validate(input) ? input : undefined)
}

/** Compiled, as Zod advises for a hot path. `strict` rules out a silent fall back to its slower parser. */
export const compiled = <T extends z.ZodType>(schema: T): T => z.compile(schema, { strict: true })

export function byZod(schema: z.ZodType): Check {
  const fast = compiled(schema)
  return (input) => fast.safeParse(input).data
}

export function byValibot(schema: v.GenericSchema): Check {
  return (input) => {
    const result = v.safeParse(schema, input)
    return result.success ? result.output : undefined
  }
}

export function queryOf({ url }: StandIn): Record<string, unknown> {
  const mark = url.indexOf('?')
  return fastQuerystring.parse(mark === -1 ? '' : url.slice(mark + 1))
}

export function readSearch(req: StandIn): object {
  return gather(req.params.org, queryOf(req), req.headers['x-request-id'], parseCookie(req.headers.cookie ?? '').sid)
}

export function fromRequest(read: (req: StandIn) => unknown, check: Check): Middleware {
  return (req, _res, next) => {
    req.parsed = check(read(req))
    next(req.parsed === undefined ? BAD_REQUEST : undefined)
  }
}

const BODY_LIMIT = 1024 * 1024

/** The least that a body parser does: test the type, collect within a limit, decode UTF-8. */
export function fromBody(format: Format, parse: (text: string) => unknown, check: Check): Middleware {
  const type = TYPES[format]
  return (req, _res, next) => {
    if (!req.headers['content-type']?.startsWith(type)) return next({ status: 415 })
    const chunks: Buffer[] = []
    let size = 0
    req.on('data', (chunk) => {
      size += chunk.length
      if (size <= BODY_LIMIT) chunks.push(chunk)
    })
    req.on('error', next)
    req.on('end', () => {
      if (size > BODY_LIMIT) return next({ status: 413 })
      try {
        req.body = parse((chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks, size)).toString())
      } catch {
        return next(BAD_REQUEST)
      }
      req.parsed = check(req.body)
      next(req.parsed === undefined ? BAD_REQUEST : undefined)
    })
  }
}

// Text stays text until the schema converts it: otherwise a name of "007" would become 7.
const xmlParser = new XMLParser({ parseTagValue: false, ignoreDeclaration: true, isArray: (name) => name === 'item' })

/** Without `validate`, fast-xml-parser takes documents that are not well-formed. */
export function parseXml(text: string, validate = false): unknown {
  const { order } = xmlParser.parse(text, validate)
  if (order.items) order.items = order.items.item
  return order
}
