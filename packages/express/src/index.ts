export {
  type AnySchema,
  type Field,
  FieldError,
  type Infer,
  type Input,
  RoamerError,
  r,
  SchemaError,
} from '@roamer/core'
export type { DocumentBase, OpenAPIDocument, RouteOpenAPI } from '@roamer/core/internal'
export { type DocumentOptions, toOpenAPIDocument } from './document.ts'
export type { Handler, ParsedRequest } from './handler.ts'
export { createRoamer, type ExpressOptions, type MergingRoamer, type Roamer, roamer } from './middleware.ts'
export type { MergingMiddleware, Middleware, Register } from './types.ts'
