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
export { createRoamer, type ExpressOptions, type Roamer, roamer } from './middleware.ts'
export type { Middleware, Register } from './types.ts'
