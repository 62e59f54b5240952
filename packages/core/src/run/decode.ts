/** Calling a decoder, which may be the user's own. */

import { FieldError } from '../errors/errors.ts'
import { failureOf } from '../errors/failure.ts'
import { refusalFor } from '../errors/refusal.ts'
import { SentNode } from '../nodes/node.ts'
import type { Body } from '../request/body.ts'
import { checkDepth } from '../request/depth.ts'
import { UnbuiltJson } from '../request/unbuilt.ts'
import { isThenable } from '../support/promises.ts'
import type { Format } from './formats.ts'

/** What the fields read of a loaded body, if its format has a short way for it. The whole is kept as by `keepForLater`. */
export function skim(body: Body, format: Format, isShared: boolean): unknown {
  const bytes = format.skim && body.loadedUtf8()
  const skimmed = bytes && format.skim?.(bytes)
  if (!skimmed) return undefined
  const { value, isNamed } = skimmed
  if (isNamed && !isShared) body.keepDecoded(value, true, true)
  else body.keepDecoded(new UnbuiltJson(bytes), false)
  return value
}

/** The decoded value, or a promise of it. It is `undefined` for a body with no text. */
export function decode(body: Body, format: Format): unknown {
  try {
    const text = format.decodeText && body.loadedText(format.charsetOf)
    if (text === '') return undefined
    const result = text === undefined ? format.decode(body) : format.decodeText?.(text, body)
    if (!isThenable(result)) return withinDepth(result, body, format)
    return Promise.resolve(result).then((value) => withinDepth(value, body, format), refuseUndecodable)
  } catch (error) {
    return refuseUndecodable(error)
  }
}

/**
 * Keeps the decoded body for later code, such as a handler that reads `req.body`. If the result `isShared` with it, JSON
 * is kept unbuilt instead, as it is after `skim`. So an edit of the one never shows in the other, however the body was read.
 */
export function keepForLater(body: Body, format: Format, value: unknown, exact: boolean, isShared: boolean): void {
  const bytes = isShared && !exact && format.skim && value !== undefined && body.loadedUtf8()
  if (bytes) body.keepDecoded(new UnbuiltJson(bytes), false)
  else body.keepDecoded(value, !exact && !(value instanceof SentNode))
}

function withinDepth(value: unknown, { limits }: Body, { countsLevels }: Format): unknown {
  if (!countsLevels && !(value instanceof SentNode)) checkDepth(value, limits)
  return value
}

function refuseUndecodable(error: unknown): never {
  if (!(error instanceof FieldError)) throw error
  throw refusalFor('body', Object.assign(failureOf(error), { code: error.code ?? 'malformed_body' }))
}
