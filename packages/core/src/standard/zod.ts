/**
 * Zod's Standard Schema interface tries a schema synchronously, and starts again if it meets a promise.
 * So an async refinement would run twice, and its first rejection would be unhandled and end the process.
 */
import { MAX_ISSUES } from '../errors/issue.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import { isPlainObject } from '../support/own.ts'

interface Zod4 extends StandardSchema {
  readonly _zod: { run(payload: { value: unknown; issues: [] }, context: object): unknown }
  clone(): Zod4
}

/** What a run gives. */
interface Run {
  readonly issues: readonly unknown[]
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
  replay._zod.run = ({ value }) => withFirstIssues(value as Run)
  const resultOf = replay['~standard'].validate
  return (value) => {
    try {
      const run = zod._zod.run({ value, issues: [] }, { async: true, abortEarly: isLarge(value) })
      return run instanceof Promise ? run.then(resultOf, overflowed) : resultOf(run)
    } catch (error) {
      return overflowed(error)
    }
  }
}

/** Wording an issue costs Zod more than finding it, and only so many are reported. */
const withFirstIssues = (run: Run): Run =>
  run.issues.length > MAX_ISSUES ? { ...run, issues: run.issues.slice(0, MAX_ISSUES) } : run

/** Lists and objects in one value, beyond which Zod is asked to stop at the first that has the wrong type. */
const LARGE = 10_000

/** Zod has no bound on its issues: a mebibyte of empty objects would give it millions, and fill the heap. */
function isLarge(value: unknown): boolean {
  if (typeof value !== 'object') return false
  // A loop, as a value from the program itself may refer to itself.
  const found = [value]
  for (const each of found) {
    const inside = Array.isArray(each) ? each : isPlainObject(each) ? Object.values(each) : []
    for (const member of inside) if (typeof member === 'object' && found.push(member) > LARGE) return true
  }
  return false
}

/** Zod spreads a value's issues into arguments, and some 100,000 of them overflow the stack. */
function overflowed(error: unknown): object {
  if (error instanceof RangeError && error.message.includes('call stack')) return { issues: [] }
  throw error
}
