import type { AnySchema, Infer } from '@roamer/core'
import type { LaidOver, ResultOf, WireInput } from '@roamer/core/internal'
import type { Context, Env, Next } from 'hono'

/**
 * A handler that is declared apart from its route: `const create: Handler<typeof Schema> = (c) => ...`.
 * Behind `merge: true`, `Earlier` is the schema that came before, or the type of what has been bound so far.
 * With nothing merged, it is `unknown` or `never`. `E` has the app's bindings and other variables.
 */
export type Handler<S extends AnySchema, Earlier = unknown, E extends Env = Record<never, never>> = (
  // Hono takes what `hc` sends from the last handler, if that has a type of its own.
  c: Context<
    E & { Variables: { input: LaidOver<ResultOf<OrUnknown<Earlier>>, Infer<S>> } },
    string,
    { in: Sent<OrUnknown<Earlier>> & Sent<S> & {} }
  >,
  next: Next,
) => Response | Promise<Response>

type OrUnknown<T> = [T] extends [never] ? unknown : T

type Sent<S> = S extends AnySchema ? WireInput<S> : unknown
