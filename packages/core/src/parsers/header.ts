import { decodeHeader } from '../encoding/charset.ts'
import { SchemaError } from '../errors/errors.ts'
import type { ScalarType } from '../model/def.ts'
import type { Wanted, WantedField } from '../model/wanted.ts'
import { DelimitedNode } from '../nodes/delimited.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import type { Limits } from '../request/limits.ts'
import type { RequestView } from '../request/view.ts'
import { scalarKind } from '../scalars/kinds.ts'
import { defineParser, withWholeSource } from './define.ts'
import type { Parser, PreparedParser } from './parser.ts'

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/

/** Reads headers. A list takes repeated lines and comma-separated items, and a quoted item stays whole. */
export function headerParser(): Parser {
  return defineParser('header', withWholeSource(prepare, allHeaders))
}

function prepare({ fields, limits }: Wanted): PreparedParser {
  const stranger = fields.find(({ name }) => !TOKEN.test(name))
  if (stranger)
    throw new SchemaError(`"${stranger.name}" cannot be the name of a header. Give one, as in .header('X-Name').`)
  const wanted = fields.map((field) => ({
    slot: field.slot,
    name: field.name.toLowerCase(),
    shape: shaper(field, limits),
  }))
  return (request, values) => {
    for (let index = 0; index < wanted.length; index++) {
      const { slot, name, shape } = wanted[index] as (typeof wanted)[number]
      const sent = request.header(name)
      if (sent !== undefined) values[slot] = shape ? shape(decodeHeader(sent)) : decodeHeader(sent)
    }
  }
}

function allHeaders(request: RequestView): [string, string | undefined][] {
  return request.headerNames().map((name) => {
    const sent = request.header(name)
    return [name.toLowerCase(), sent && decodeHeader(sent)]
  })
}

/** What makes a field's raw value of a header's text, unless that is the text itself. */
function shaper({ shape, type, options }: WantedField, limits: Limits): ((text: string) => unknown) | undefined {
  if (shape === 'scalar') {
    const isNeverJoined = type !== 'union' && scalarKind(type as ScalarType['kind']).neverJoined
    return isNeverJoined ? (text) => (text.includes(', ') ? text.split(', ') : text) : undefined
  }
  return (text) => {
    const source = new PairSource('header', limits, undefined, (piece) => piece)
    return new DelimitedNode(text, splitHeader(text, options.separator ?? ',', source), source)
  }
}

/** Cuts at separators outside quoted strings. Empty items are dropped, as RFC 9110 asks. */
function splitHeader(text: string, separator: string | false, source: PairSource): string[] {
  const items: string[] = []
  let start = 0
  let quoted = false
  for (let at = 0; separator && at < text.length; at++) {
    const char = text[at]
    if (char === '"') quoted = !quoted
    else if (quoted) at += char === '\\' ? 1 : 0
    else if (at >= start && text.startsWith(separator, at)) {
      items.push(text.slice(start, at))
      start = at + separator.length
    }
  }
  items.push(text.slice(start))
  source.count(items.length)
  return items.map((item) => item.trim()).filter(Boolean)
}
