/** The search read by code written for it alone, with the same checks. It has no messages, and takes fewer spellings. */
import type { StandIn } from '../harness/stand-in.ts'

function decode(sent: string): string {
  const text = sent.includes('+') ? sent.replaceAll('+', ' ') : sent
  return text.includes('%') ? decodeURIComponent(text) : text
}

function sidOf(cookie: string): string {
  const start = cookie.startsWith('sid=') ? 4 : cookie.indexOf('; sid=') + 6
  if (start === 5) return ''
  const end = cookie.indexOf(';', start)
  return cookie.slice(start, end === -1 ? cookie.length : end)
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 1

export function searchByHand({ url, headers, params }: StandIn): object | undefined {
  let q = ''
  let page = 1
  let limit = 20
  let active = 'false'
  const tags: string[] = []
  for (let at = url.indexOf('?') + 1, end = 0; at > 0 && at < url.length; at = end + 1) {
    end = url.indexOf('&', at)
    if (end === -1) end = url.length
    const first = url[at]
    if (first === 't' && url.startsWith('tag=', at)) tags.push(decode(url.slice(at + 4, end)))
    else if (first === 'q' && url.startsWith('q=', at)) q = decode(url.slice(at + 2, end))
    else if (first === 'p' && url.startsWith('page=', at)) page = Number(url.slice(at + 5, end))
    else if (first === 'l' && url.startsWith('limit=', at)) limit = Number(url.slice(at + 6, end))
    else if (first === 'a' && url.startsWith('active=', at)) active = url.slice(at + 7, end)
  }
  const org = Number(params.org)
  const requestId = headers['x-request-id']
  const sid = sidOf(headers.cookie ?? '')
  if (!isCount(org) || !isCount(page) || !isCount(limit) || limit > 100) return undefined
  if (q === '' || q.length > 100 || tags.length === 0 || requestId === undefined || sid.length < 16) return undefined
  if (active !== 'true' && active !== 'false') return undefined
  return { org, q, page, limit, active: active === 'true', tags, requestId, sid }
}
