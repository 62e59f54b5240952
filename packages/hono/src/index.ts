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
export { toOpenAPIDocument } from './document.ts'
export { createRoamer, type HonoOptions, type Roamer, roamer } from './middleware.ts'
export type { Handler } from './types.ts'
