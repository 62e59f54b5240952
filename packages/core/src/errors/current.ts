/**
 * Which request is being bound. A binding function takes nothing but a raw value, which keeps a valid
 * request quick, so the few that need to know their request ask here. It is set only for the length of a
 * synchronous call, and code that resumes after an async step sets it again with `within`.
 */
import { Budget } from './budget.ts'

const active = { budget: new Budget() }

/** Outside a request, as for a constant default at start-up, only single values are bound, and they spend nothing. */
export const current: { readonly budget: Budget } = active

/** Calls `bind` as part of the request that `budget` belongs to. */
export function within<A, B, T>(budget: Budget, bind: (first: A, second: B) => T, first: A, second?: B): T {
  const outer = active.budget
  active.budget = budget
  try {
    return bind(first, second as B)
  } finally {
    active.budget = outer
  }
}

/** A variable that has its own value for each request. The module that declares one is the only one to know its type. */
export class PerRequest<T> {
  get(budget: Budget = active.budget): T | undefined {
    return budget.request.values?.get(this) as T | undefined
  }

  set(value: T, { request }: Budget = active.budget): T {
    request.values ??= new Map()
    request.values.set(this, value)
    return value
  }
}
