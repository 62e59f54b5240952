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
export type { RouteOpenAPI } from '@roamer/core/internal'
export type { Handler } from './handler.ts'
export { type PluginOptions, roamerPlugin as default, roamerPlugin } from './plugin.ts'
export { createRoamer, type Roamer, roamer } from './route.ts'
export type { FastifyOptions, Register } from './types.ts'
