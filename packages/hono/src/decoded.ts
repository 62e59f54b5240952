/** A body that middleware has decoded through `c.req` before Roamer runs. */
import { brokenBy, cutOff, type FoundBody, SPENT } from '@roamer/core/internal'
import type { Context } from 'hono'
import { type BodyCache, isShort } from './internals.ts'

export function rethrow(cause: unknown): never {
  throw brokenBy(cause)
}

/** Middleware has decoded the body, and Hono has not kept its bytes. It would make up others, so it is not asked. */
export async function decodedBody(
  c: Context,
  cache: BodyCache,
  reader: keyof BodyCache,
  length: number,
): Promise<FoundBody> {
  const decoded = await Promise.resolve(cache[reader]).catch(rethrow)
  if (typeof decoded === 'string' && reader === 'text') return textBody(c, decoded, length)
  if (isShort(c, length, length)) throw cutOff()
  if (reader === 'json') return { kind: 'value', value: decoded }
  return { kind: 'value', value: undefined, entries: [...(decoded as FormData)] }
}

const BOM = '\uFEFF'
const BOM_LENGTH = 3

/** Decoding as UTF-8 drops a BOM, and puts U+FFFD for what is invalid. Any other text gives its bytes back. */
function textBody(c: Context, text: string, length: number): FoundBody {
  const encoder = new TextEncoder()
  let bytes = encoder.encode(text)
  if (bytes.length + BOM_LENGTH === length) bytes = encoder.encode(BOM + text)
  if (isShort(c, bytes.length, length)) throw cutOff()
  if (!text.includes('\uFFFD')) return { kind: 'stream', pump: async (sink) => void (await sink(bytes)) }
  const isUtf8 = !/^multipart|charset="?(?!"|utf-?8)/i.test(c.req.header('content-type') ?? '')
  return isUtf8 && c.req.header('content-encoding') === undefined ? { kind: 'text', text } : SPENT
}

/** Hono gives everybody the same `FormData`, so middleware can edit it. Gives it as the body, if that was done. */
export async function editedForm(c: Context, cache: BodyCache): Promise<FoundBody | undefined> {
  const headers = { 'content-type': c.req.header('content-type') ?? '' }
  let forms: [FormData | undefined, FormData]
  try {
    forms = [await cache.formData, await new Response(await c.req.arrayBuffer(), { headers }).formData()]
  } catch {
    // It is no form, and its decoder says why.
    return undefined
  }
  const [kept = [], sent] = forms
  return outline([...kept]) === outline([...sent]) ? undefined : { kind: 'value', value: undefined, entries: [...kept] }
}

function outline(entries: [string, string | File][]): string {
  return JSON.stringify(
    entries.map(([name, value]) =>
      typeof value === 'string' ? [name, value] : [name, value.name, value.type, value.size],
    ),
  )
}
