/** Start-up: a schema becomes a plan. */

import { SchemaError } from '../errors/errors.ts'
import { layoutOf } from '../model/layout.ts'
import { BODY_SOURCES, originOf } from '../model/places.ts'
import { resolveLimits } from '../request/limits.ts'
import type { Plan, PlanParts } from '../run/plan.ts'
import { run } from '../run/run.ts'
import type { AnySchema } from '../schema/schema.ts'
import { mayPassThrough } from '../standard/passes-through.ts'
import { onFirstUse } from '../support/first-use.ts'
import { compileBody } from './body.ts'
import { checkCollisions } from './collisions.ts'
import { compileChallenge } from './credentials.ts'
import { checkedDefinition } from './mistakes.ts'
import { decodersOf, parsersOf, type RoamerOptions } from './options.ts'
import { compileParsers } from './parsers.ts'
import { RootCompiler } from './root.ts'
import { takesUploads } from './uploads.ts'

/** Does the work that does not depend on a request. Throws `SchemaError` for a mistake. */
export function createPlan<T>(schema: AnySchema<T>, options: RoamerOptions = {}): Plan<T> {
  const decoders = decodersOf(options)
  const customFormats = [...decoders.keys()].filter((format) => !BODY_SOURCES.includes(format))
  const def = checkedDefinition(schema, customFormats)
  const layout = layoutOf(def, customFormats)
  checkCollisions(layout, def.options.naming)
  if (options.messages !== undefined && typeof options.messages !== 'function')
    throw new SchemaError('messages is a function from an issue to its text.')
  const { summary = 'count' } = options
  if (summary !== 'count' && summary !== 'issues') throw new SchemaError("summary is 'count' or 'issues'.")
  const limits = resolveLimits(options.limits)
  const readsBody = layout.formats.length > 0 || layout.anyMediaType

  const parsers = compileParsers(layout, def.options, parsersOf(options), limits)
  const root = new RootCompiler({
    def,
    layout,
    parsers,
    limits,
    jit: options.jit,
    takesUploads: takesUploads(layout, decoders),
  })
  const parts: PlanParts = {
    slotCount: parsers.slotCount,
    parsers: parsers.ready,
    withoutBody: root.withoutBody(),
    body: readsBody
      ? compileBody({ layout, schemaOptions: def.options, checks: def.checks, root, decoders, limits, options })
      : undefined,
    besideBody: onFirstUse(() => root.besideBody()),
    sharesBody: layout.fields.some(
      ({ def, places }) => places.some(({ inBody }) => inBody) && mayPassThrough(def.type),
    ),
    after: def.after,
    limits,
    messages: options.messages,
    summary,
    challenge: compileChallenge(layout.fields),
    locate(key) {
      const field = layout.fields.find((each) => each.key === key)
      return field && originOf(field)
    },
  }
  return {
    readsBody,
    preservesBody: options.preserveBody === true,
    takesUploads: parts.body?.uploads !== undefined,
    storesFiles: parts.body?.uploads?.stores === true,
    run: (request, finish, files) => run(parts, request, finish as never, files) as never,
  }
}
