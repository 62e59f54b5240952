/** The format of a request's body, and the limit that holds for it. */
import type { ContentType } from '../encoding/content-type.ts'
import { Body } from '../request/body.ts'
import { type BodyState, bodyHeadersOf, type FoundBody, type RequestView } from '../request/view.ts'
import type { Format } from './formats.ts'
import type { BodyPlan } from './plan.ts'

export interface Selected {
  readonly body: Body
  /** What decodes it, if anything does. */
  readonly format: Format | undefined
  readonly type: ContentType
  /** Its type is one that the schema takes. */
  readonly isAccepted: boolean
}

export function selectBody(request: RequestView, state: BodyState, found: FoundBody, plan: BodyPlan): Selected {
  const { formats, takes } = plan
  const headers = request.bodyHeaders?.() ?? bodyHeadersOf(request)
  const sentType = headers.type ?? (found.kind === 'value' ? formats.likeliestType : '')
  const { type, format, isUpload } = formats.select(sentType)
  const max = plan.inheritsLimit ? request.bodyLimit : undefined
  const limits = max === undefined || max === plan.limits.body ? plan.limits : { ...plan.limits, body: max }
  // Only a file that is not also decoded may be as large as an upload.
  const isFileOnly = takes.file && !takes.text && !format?.hasFields
  return {
    body: new Body(headers, state, found, type, limits, isUpload || isFileOnly ? 'upload' : 'body'),
    format: isFileOnly ? undefined : format,
    type,
    isAccepted: format !== undefined || (plan.anyMediaType && !type.isConflicting),
  }
}
