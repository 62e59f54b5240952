/**
 * Which request is being bound. A binding function takes nothing but a raw value, which keeps a valid
 * request quick, so the few that need to know their request ask here. It is set only for the length of a
 * synchronous call, and code that resumes after an async step sets it again with `within`.
 */
import { type Budget, current } from './budget.ts'

export { current, within } from './budget.ts'

/** A variable that has its own value for each request. The module that declares one is the only one to know its type. */
export class PerRequest<T> {
  get(budget: Budget = current.budget): T | undefined {
    return budget.request.values?.get(this) as T | undefined
  }

  set(value: T, { request }: Budget = current.budget): T {
    request.values ??= new Map()
    request.values.set(this, value)
    return value
  }
}
