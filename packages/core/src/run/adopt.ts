/** A body that an earlier body parser, or an earlier roamer, has decoded. */
import { formFrom } from '../decoders/leftover.ts'
import { SentNode } from '../nodes/node.ts'
import { alreadyRead, type Body } from '../request/body.ts'
import { checkDepth } from '../request/depth.ts'
import type { FoundBody } from '../request/view.ts'
import type { Format } from './formats.ts'
import type { BodyPlan } from './plan.ts'

/** What the format's own decoder would have given, as far as that can still be known. */
export function adopt(
  { value, entries = [] }: FoundBody & { kind: 'value' },
  body: Body,
  format: Format,
  { takes }: BodyPlan,
): unknown {
  if (takes.bytes || takes.text || takes.file) throw alreadyRead()
  if (value instanceof SentNode) {
    value.forgetStreamedFiles()
    return value
  }
  if (format.decoder.textOnly) return formFrom(value, entries, body, format.meantName)
  checkDepth(value, body.limits)
  return value
}
