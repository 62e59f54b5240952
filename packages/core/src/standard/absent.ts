import { originalOf, type StandardResult, type StandardSchema } from '../model/standard-schema.ts'
import { ignore, isThenable } from '../support/promises.ts'
import { zodValidator } from './zod.ts'

/** Whether the schema takes an absent value, or `undefined` if only waiting would tell. */
export function admitsUndefined(given: StandardSchema): boolean | undefined {
  const schema = originalOf(given)
  // Zod 3's single pass is always async, and so would never tell.
  const onePass = '_zod' in schema ? zodValidator(schema) : undefined
  try {
    const result = onePass ? onePass(undefined) : schema['~standard'].validate(undefined)
    if (!isThenable(result)) return !(result as StandardResult<unknown>).issues
    result.then(ignore, ignore)
    return undefined
  } catch {
    return false
  }
}
