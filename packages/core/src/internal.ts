/** What the adapter packages share with the core. They pin its exact version: this is no public API. */

import * as conditional from '#abandon'
import type * as abandon from './request/abandon.ts'

export type {
  AnswersOf,
  AnyBody,
  AsJson,
  BodilessStatus,
  BodyAt,
  Declaring,
  MergedResponses,
  ResponsesOf,
  SchemaOrRoute,
  StatusIn,
  WithResponses,
} from './compile/declared-responses.ts'
export { createPlan } from './compile/plan.ts'
export {
  type Described,
  describedBy,
  describing,
  mergeRouteOptions,
  namedForTraces,
  type RouteOpenAPI,
  type RouteOptions,
} from './compile/route-options.ts'
export { unescapePercent } from './encoding/percent.ts'
export { MissingExtension } from './errors/errors.ts'
export { PROBLEM_TYPE } from './errors/issue.ts'
export type { Validator, ValidatorInput, ValidatorOutput } from './model/validator.ts'
export { type DocumentBase, documentOf, type OpenAPIDocument } from './openapi/document/document.ts'
export type { Mounted } from './openapi/document/endpoints.ts'
export { type Endpoint, operationsOf, type Written } from './openapi/document/operations.ts'
export { joinTemplates, type Template } from './openapi/document/template.ts'
export { type Unwrapped, Unwrapper, uncertainAt } from './openapi/document/wrappers.ts'
export type { PendingResponse, UnreadRequest } from './request/abandon.ts'
export { paramOf } from './request/as-text.ts'
export { fetchBody } from './request/fetch.ts'
export { type LaidOver, layOver, type ResultOf } from './request/merge.ts'
export { brokenBy, cutOff } from './request/pump.ts'
export {
  type BodyHeaders,
  type BodyState,
  bodyHeadersOf,
  bodyStateOf,
  type FoundBody,
  ORPHAN_TIMEOUT,
  type RequestView,
  SPENT,
} from './request/view.ts'
export { Failed, type Plan } from './run/plan.ts'
export type { WireInput } from './schema/wire-types.ts'
export { isPlainObject, readMember } from './support/own.ts'
export { ignore, isThenable } from './support/promises.ts'
export { type StoredFiles, storedFilesOf } from './uploads/stored-files.ts'

// Typed by the module itself, as TypeScript with `moduleResolution: node10` cannot follow a `#` in the declarations.
export const abandonBody: typeof abandon.abandonBody = conditional.abandonBody
export const breakWithSocket: typeof abandon.breakWithSocket = conditional.breakWithSocket
export const wasReset: typeof abandon.wasReset = conditional.wasReset
