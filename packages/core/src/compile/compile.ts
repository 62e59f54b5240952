import { fetchView } from '../request/fetch.ts'
import { type Binder, binderOf } from '../run/binder.ts'
import type { AnySchema } from '../schema/schema.ts'
import type { RoamerOptions } from './options.ts'
import { createPlan } from './plan.ts'

/** Compiles a schema for Fetch `Request`s. Throws `SchemaError` if it has a mistake. */
export function compile<T>(schema: AnySchema<T>, options?: RoamerOptions): Binder<T> {
  return binderOf(createPlan(schema, options), fetchView)
}
