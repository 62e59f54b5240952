import { BODY_SOURCES, layoutOf } from '../model/layout.ts'
import { resolveLimits } from '../request/limits.ts'
import { openBodyState, type RequestView } from '../request/view.ts'
import { BodyPlan } from '../run/body.ts'
import { Conclusion } from '../run/conclusion.ts'
import type { Plan } from '../run/plan.ts'
import { Job } from '../run/run.ts'
import type { AnySchema } from '../schema/schema.ts'
import { checkedDefinition } from './mistakes.ts'
import { decodersOf, parsersOf, type RoamerOptions } from './options.ts'
import { ParserPlan } from './parsers.ts'
import { RootCompiler } from './root.ts'

/** Does the work that does not depend on a request. Throws `SchemaError` for a mistake. */
export function createPlan<T>(schema: AnySchema<T>, options: RoamerOptions = {}): Plan<T> {
  const decoders = decodersOf(options)
  const customFormats = [...decoders.keys()].filter((format) => !BODY_SOURCES.includes(format))
  const def = checkedDefinition(schema, customFormats)
  const layout = layoutOf(def, customFormats)
  const limits = resolveLimits(options.limits)
  const preserve = options.preserveBody === true
  const readsBody = layout.formats.length > 0 || layout.anyMediaType

  const parsers = new ParserPlan(layout, def.options, parsersOf(options), limits)
  const root = new RootCompiler(layout, def.options, parsers, limits, options.jit)
  const conclusion = new Conclusion(def.after, root)
  const withoutBody = root.withoutBody()
  const inheritsLimit = options.limits?.body === undefined
  const body = readsBody ? new BodyPlan(root, withoutBody, { decoders, limits, preserve, inheritsLimit }) : undefined

  const run = (request: RequestView): unknown => {
    const slots: unknown[] = new Array(parsers.slotCount)
    const unknown = parsers.fill(request, slots)
    if (!body || request.method === 'GET' || request.method === 'HEAD')
      return conclusion.of(withoutBody(undefined, slots), unknown, request)
    const job = new Job(request, slots, openBodyState(request, preserve), unknown, conclusion)
    try {
      return body.bind(job)
    } catch (error) {
      return job.fail(error)
    }
  }
  return { readsBody, preservesBody: preserve, run: run as Plan<T>['run'] }
}
