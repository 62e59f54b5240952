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
export { createRoamer, type ExpressOptions, type MergingRoamer, type Roamer, roamer } from './middleware.ts'
export type { Handler, MergingMiddleware, Middleware, Register } from './types.ts'
