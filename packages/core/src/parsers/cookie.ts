import { decodeHeader } from '../encoding/charset.ts'
import { unescapePercent } from '../encoding/percent.ts'
import { SchemaError } from '../errors/errors.ts'
import { Names, type WantedName } from '../nodes/names.ts'
import { ValueNode } from '../nodes/value-node.ts'
import { defineParser } from './define.ts'
import type { Parser } from './parser.ts'

const QUOTE = 34

const isSpace = (code: number): boolean => code === 32 || code === 9

/** The cookies of one name, for a field that has yet to say whether it wants the first or all. */
class Cookies extends ValueNode {
  override value(): unknown {
    return (super.value() as string[])[0]
  }

  override structure(): 'scalar' {
    return 'scalar'
  }
}

/** Reads cookies, unquoted and percent-decoded where they can be. The first of a name wins; a list gets all. */
export function cookieParser(): Parser {
  return defineParser('cookie', ({ fields }) => {
    const nested = fields.find(({ shape }) => shape === 'object' || shape === 'record')
    if (nested)
      throw new SchemaError(
        `The cookie "${nested.name}" cannot hold an object. Read it with r.custom({ parse: JSON.parse }).`,
      )
    const names = new Names(
      fields.map((field) => ({ ...field, shape: field.shape === 'scalar' ? 'scalar' : 'list' })),
      false,
    )
    const open = fields.filter(({ shape }) => shape === 'any').map(({ slot }) => slot)
    return (request, values) => {
      const header = request.header('cookie')
      if (header === undefined) return
      scanCookies(header, names, values)
      if (open.length > 0) for (const slot of open) values[slot] &&= new Cookies(values[slot])
    }
  })
}

function scanCookies(header: string, names: Names, values: unknown[]): void {
  // The next `=` is looked for again only once it has been passed, which keeps the scan linear.
  for (let from = 0, stop = 0, equals = -1; from < header.length; from = stop + 1) {
    stop = header.indexOf(';', from)
    if (stop === -1) stop = header.length
    while (from < stop && isSpace(header.charCodeAt(from))) from++
    if (!names.mayStartAt(header, from, stop)) continue
    if (equals < from) equals = header.indexOf('=', from)
    if (equals === -1) return
    if (equals > stop) continue
    let nameEnd = equals
    while (nameEnd > from && isSpace(header.charCodeAt(nameEnd - 1))) nameEnd--

    for (let wanted: WantedName | undefined = names.find(header, from, nameEnd); wanted; wanted = wanted.next) {
      const held = values[wanted.slot] as string[] | undefined
      if (held !== undefined && wanted.kind === 'scalar') continue
      const value = cookieValue(header, equals + 1, stop)
      if (held) held.push(value)
      else values[wanted.slot] = wanted.kind === 'scalar' ? value : [value]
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
