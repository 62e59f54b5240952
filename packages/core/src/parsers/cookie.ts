import { SchemaError } from '../errors/errors.ts'
import { decodeHeader } from '../request/charset.ts'
import { unescapePercent } from '../request/percent.ts'
import { type Claim, Names } from '../text/names.ts'
import { defineParser } from './define.ts'
import type { Parser } from './parser.ts'

const SEMICOLON = 59
const EQUALS = 61
const QUOTE = 34

const isSpace = (code: number): boolean => code === 32 || code === 9

/** Reads cookies, unquoted and percent-decoded where they can be. The first of a name wins; a list gets all. */
export function cookieParser(): Parser {
  return defineParser('cookie', ({ fields }) => {
    const nested = fields.find(({ shape }) => shape === 'object' || shape === 'record')
    if (nested)
      throw new SchemaError(
        `The cookie "${nested.name}" cannot hold an object. Read it with r.custom({ parse: JSON.parse }).`,
      )
    const names = new Names(
      fields.map((field) => ({ ...field, shape: field.shape === 'list' ? 'list' : 'scalar' })),
      false,
    )
    return (request, values) => {
      const header = request.header('cookie')
      if (header !== undefined) scanCookies(header, names, values)
    }
  })
}

function scanCookies(header: string, names: Names, values: unknown[]): void {
  for (let at = 0; at < header.length; at++) {
    while (at < header.length && isSpace(header.charCodeAt(at))) at++
    const nameStart = at
    let code = 0
    for (; at < header.length; at++) {
      code = header.charCodeAt(at)
      if (code === EQUALS || code === SEMICOLON) break
    }
    if (code !== EQUALS) continue
    let nameEnd = at
    while (nameEnd > nameStart && isSpace(header.charCodeAt(nameEnd - 1))) nameEnd--
    const valueStart = at + 1
    at = header.indexOf(';', valueStart)
    if (at === -1) at = header.length

    for (let claim: Claim | undefined = names.find(header, nameStart, nameEnd); claim; claim = claim.next) {
      const held = values[claim.slot] as string[] | undefined
      if (held !== undefined && claim.scalar) continue
      const value = cookieValue(header, valueStart, at)
      if (held) held.push(value)
      else values[claim.slot] = claim.scalar ? value : [value]
    }
  }
}

function cookieValue(header: string, from: number, to: number): string {
  let start = from
  let end = to
  while (start < end && isSpace(header.charCodeAt(start))) start++
  while (end > start && isSpace(header.charCodeAt(end - 1))) end--
  const quotes = end - start > 1 && header.charCodeAt(start) === QUOTE && header.charCodeAt(end - 1) === QUOTE ? 1 : 0
  const sent = header.slice(start + quotes, end - quotes)
  if (!/[%\x80-\xff]/.test(sent)) return sent
  const text = decodeHeader(sent)
  return unescapePercent(text) ?? text
}
