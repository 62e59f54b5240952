/** Compiles a generated schema, and sends it a request. */
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as v from 'valibot'
import { z } from 'zod'
import { snapshot } from '../../behaviour/case.ts'
import { point } from './scalars.ts'
import type { Written } from './schemas.ts'
import { isLucky } from './steps.ts'

export interface Outcome {
  value?: unknown
  /** The value as data to compare, or the status and the issues. */
  summary: unknown
  issues?: readonly { field: string; code: string; message: string }[]
  status?: number
}

/** Steps end after differing numbers of turns, and so not in the order they began. */
async function afterAWhile(step: () => unknown, turns: number) {
  for (let turn = 0; turn < turns; turn++) await undefined
  return step()
}

/** With `waits`, the steps that are written with `later` are async. */
export function binderFor({ r, compile, release, FieldError }, code: string, { jit, waits }) {
  let steps = 0
  const later = (step) => (waits ? afterAWhile(step, (steps++ * 5) % 7) : step())
  const refuse = () => {
    throw new FieldError('Refused.', { code: 'refused' })
  }
  const lazy = (field) => r.lazy(() => field)
  const recursive = (make) => {
    const field = make(r.lazy(() => field))
    return field
  }
  const scope = { r, z, v, type, described: toStandardJsonSchema, later, lazy, recursive, refuse, isLucky, point }
  const schema = new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope))
  const store = { source: 'store', parse: (request, name) => later(() => request.context(name)) }
  const binder = compile(schema, { jit, parsers: [store] })

  return async ({ query, headers, body, params, context }: Written): Promise<Outcome> => {
    const request = new Request(`http://localhost/?${query}`, { method: 'POST', headers, body })
    const { ok, value, error } = await binder.safeParse(request, { params, context })
    if (!ok) return { summary: [error.status, error.issues], status: error.status, issues: error.issues }
    const summary = await snapshot(value)
    await release(value)
    return { value, summary }
  }
}
