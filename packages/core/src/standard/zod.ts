/**
 * Zod's Standard Schema interface tries a schema synchronously, and starts again if it meets a promise.
 * So an async refinement would run twice, and its first rejection would be unhandled and end the process.
 */
import { MAX_ISSUES } from '../errors/issue.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import { isPlainObject } from '../support/own.ts'

interface Zod4 extends StandardSchema {
  readonly _zod: {
    run(payload: { value: unknown; issues: [] }, context: object): unknown
    /** `z.compile` leaves a `fallbackRun` here. */
    readonly bag?: { readonly fallbackRun?: unknown }
  }
  clone(): Zod4
}

/** What a run gives. */
interface Run {
  readonly value: unknown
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
  // Zod passes over its compiled code in an async run. That code may call a refinement twice, and cannot wait for one.
  const isAsync = !zod._zod.bag?.fallbackRun || hasCallbacks(zod)
  return (value) => {
    try {
      const context = isAsync ? { async: true, abortEarly: isLarge(value) } : new CompiledContext(value)
      const run = zod._zod.run({ value, issues: [] }, context) as Run | Promise<Run>
      if (run instanceof Promise) return run.then(resultOf, overflowed)
      return run.issues.length === 0 ? { value: run.value } : resultOf(run)
    } catch (error) {
      return overflowed(error)
    }
  }
}

/** The functions in a definition that cannot be async: those for messages and defaults, and the likes of `trim`. */
const HARMLESS = ['error', 'when', 'tx', 'defaultValue']

/** Whether a schema, or a part of its definition, has a refinement or a transform. A compiled one is never recursive. */
function hasCallbacks(part: unknown): boolean {
  const def = (part as { _zod?: { def: Record<string, unknown> } } | undefined)?._zod?.def
  if (def)
    return def.check === 'custom' || Object.keys(def).some((key) => !HARMLESS.includes(key) && hasCallbacks(def[key]))
  if (Array.isArray(part) || isPlainObject(part)) return Object.values(part).some(hasCallbacks)
  return typeof part === 'function'
}

/** Zod only asks for `abortEarly` once its compiled code has refused the value, so a valid one is never measured. */
class CompiledContext {
  private readonly value: unknown
  private isLarge: boolean | undefined = undefined

  constructor(value: unknown) {
    this.value = value
  }

  get abortEarly(): boolean {
    this.isLarge ??= isLarge(this.value)
    return this.isLarge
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
