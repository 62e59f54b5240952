/**
 * Zod's Standard Schema interface tries a schema synchronously, and starts again if it meets a promise.
 * So an async refinement would run twice, and its first rejection would be unhandled and end the process.
 */
import type { StandardSchema } from '../model/standard-schema.ts'

interface Zod4 extends StandardSchema {
  readonly _zod: { run(payload: { value: unknown; issues: [] }, context: object): unknown }
  clone(): Zod4
}

interface Zod3 {
  safeParseAsync(value: unknown): Promise<{ data?: unknown; error?: { issues: unknown } }>
}

/** As `~standard.validate` of a Zod schema, but in one pass. Any other schema gives `undefined`. */
export function zodValidator(schema: StandardSchema): ((value: unknown) => unknown) | undefined {
  const zod = schema as Zod4 & Zod3
  if (!zod?.safeParseAsync || zod['~standard']?.vendor !== 'zod') return undefined
  if (!zod._zod) return (value) => zod.safeParseAsync(value).then(({ data, error }) => error ?? { value: data })

  // The issues of a run have no messages yet. A copy that takes a finished run as its own gives them theirs.
  const replay = zod.clone()
  replay._zod.run = ({ value }) => value
  const resultOf = replay['~standard'].validate
  return (value) => {
    try {
      const run = zod._zod.run({ value, issues: [] }, { async: true })
      return run instanceof Promise ? run.then(resultOf, overflowed) : resultOf(run)
    } catch (error) {
      return overflowed(error)
    }
  }
}

/** Zod spreads a value's issues into arguments, and some 100,000 of them overflow the stack. */
function overflowed(error: unknown): object {
  if (error instanceof RangeError && error.message.includes('call stack')) return { issues: [] }
  throw error
}
