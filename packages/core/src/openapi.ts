export { type JsonSchemaOptions, toJsonSchema } from './openapi/json-schema.ts'
export { type OpenAPIOptions, toOpenAPI } from './openapi/operation.ts'
export type { JsonSchema, Operation } from './openapi/types.ts'
