/** Finds the wanted cookies in the header, in one pass. */
import { decodeHeader } from '../encoding/charset.ts'
import { unescapePercent } from '../encoding/percent.ts'
import type { Names, WantedName } from '../nodes/names.ts'

const QUOTE = 34

const isSpace = (code: number): boolean => code === 32 || code === 9

export function scanCookies(header: string, names: Names, values: unknown[]): void {
  /** The names that may still get a value. One with a list among its readers always may. */
  let open = names.wanted.length
  // The next `=` is looked for again only once it has been passed, which keeps the scan linear.
  for (let from = 0, stop = 0, equals = -1; open > 0 && from < header.length; from = stop + 1) {
    stop = header.indexOf(';', from)
    if (stop === -1) stop = header.length
    while (from < stop && isSpace(header.charCodeAt(from))) from++
    if (!names.mayStartAt(header, from, stop)) continue
    if (equals < from) equals = header.indexOf('=', from)
    if (equals === -1) return
    if (equals > stop) continue
    let nameEnd = equals
    while (nameEnd > from && isSpace(header.charCodeAt(nameEnd - 1))) nameEnd--

    const first = names.find(header, from, nameEnd)
    if (first?.kind === 'scalar' && first.next === undefined && values[first.slot] === undefined) open--
    for (let wanted: WantedName | undefined = first; wanted; wanted = wanted.next) {
      const held = values[wanted.slot] as string[] | undefined
      if (held !== undefined && wanted.kind === 'scalar') continue
      const value = cookieValue(header, equals + 1, stop)
      if (held) held.push(value)
      else values[wanted.slot] = wanted.kind === 'scalar' ? value : [value]
    }
  }
}

/** Every cookie that has a name, in the order they were sent. */
export function allCookies(header: string): [name: string, value: string][] {
  return header.split(';').flatMap((cookie): [string, string][] => {
    const equals = cookie.indexOf('=')
    const name = cookie.slice(0, Math.max(equals, 0)).trim()
    return name === '' ? [] : [[name, cookieValue(cookie, equals + 1, cookie.length)]]
  })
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
