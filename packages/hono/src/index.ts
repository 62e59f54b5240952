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
export { createRoamer, type HonoOptions, type Roamer, roamer } from './middleware.ts'
export type { Handler } from './types.ts'
