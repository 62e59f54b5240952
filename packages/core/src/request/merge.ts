/** The adapters' `merge` option: one request, bound by several schemas into one object. */
import { SchemaError } from '../errors/errors.ts'
import { isPlainObject } from '../support/own.ts'

/** The keys of `T` that may be absent, and so may leave an earlier value standing. */
type OptionalKeys<T> = { [K in keyof T]-?: Record<never, never> extends Pick<T, K> ? K : never }[keyof T]

type Members<Earlier, T> = Omit<Earlier, keyof T> &
  Omit<T, keyof Earlier & OptionalKeys<T>> & {
    [K in keyof Earlier as K extends OptionalKeys<T> ? K : never]: Earlier[K] | Required<T>[K & keyof T]
  }

/** What `layOver` gives. If nothing is known of the earlier result, it is `T`. */
export type LaidOver<Earlier, T> = unknown extends Earlier
  ? T
  : T extends unknown
    ? Earlier extends object
      ? { [K in keyof Members<Earlier, T>]: Members<Earlier, T>[K] }
      : T
    : never

/** The result of a schema. Any other type stands for itself. */
export type ResultOf<S> = S extends { readonly '~output': infer T } ? T : S

/** A new object with the members of both results. Where both have a key, `value` wins. Throws `SchemaError`. */
export function layOver(earlier: unknown, value: unknown): unknown {
  if (earlier === undefined || earlier === null) return value
  if (isPlainObject(earlier) && isPlainObject(value)) return { ...earlier, ...value }
  // A copy of an instance would lose its methods and private fields.
  throw new SchemaError(
    `merge: true needs two plain objects, and the ${isPlainObject(value) ? 'earlier' : 'later'} result is none. ` +
      'Have its after() return one, such as { user }, or leave merge out.',
  )
}
