/** A schema's mirror reads the same names in the same way, but runs none of the user's code. */

import { NOT_A_SCHEMA } from '../compile/mistakes.ts'
import { createPlan } from '../compile/plan.ts'
import { SchemaError } from '../errors/errors.ts'
import type { SchemaDef } from '../model/def.ts'
import { resolve } from '../model/inspect.ts'
import { type Layout, layoutOf } from '../model/layout.ts'
import { BODY_SOURCES, isUndecoded, sourcesOf } from '../model/places.ts'
import type { Limits } from '../request/limits.ts'
import type { Plan } from '../run/plan.ts'
import type { AnySchema } from '../schema/schema.ts'
import { onFirstUse } from '../support/first-use.ts'
import { isWritable } from './fields.ts'
import { mirrorShape } from './mirror-fields.ts'

export interface Mirror {
  /** That of the schema itself. */
  readonly layout: Layout
  /** The schema has `empty: 'unset'`. */
  readonly unset: boolean
  /** A multipart body is read back `fromParts`, so there the fields that take its bytes are left out. */
  plan(fromParts: boolean): Plan<object>
}

/** Limits are the server's to set. */
export const NO_LIMITS: Limits = { body: Infinity, upload: Infinity, files: Infinity, fields: Infinity, depth: 500 }

const mirrors = new WeakMap<SchemaDef, Mirror>()

/** Compiles a schema's mirror on first use. Throws `SchemaError` for a mistake in the schema. */
export function mirrorOf(schema: AnySchema): Mirror {
  if (!schema?.def?.fields) throw new SchemaError(NOT_A_SCHEMA)
  const mirror = mirrors.get(schema.def) ?? compileMirror(schema.def)
  mirrors.set(schema.def, mirror)
  return mirror
}

function compileMirror(def: SchemaDef): Mirror {
  const { fields, options } = def
  // The server's own parsers and decoders are not known here. In their place stand some that find nothing.
  const formats = (Array.isArray(options.accept) ? options.accept : []).filter((each) => !BODY_SOURCES.includes(each))
  const sources = Object.values(fields)
    .flatMap((field) => sourcesOf(resolve(field), options))
    .filter((each) => !isWritable(each) && !formats.includes(each.source))
  const planOf = (shape: SchemaDef['fields'], accept = options.accept): Plan<object> => {
    const mirror = {
      def: { fields: mirrorShape(shape), options: { ...options, accept, requireBody: false }, checks: [], after: [] },
    }
    return createPlan(mirror as unknown as AnySchema<object>, {
      parsers: sources.map(({ source }) => ({ source, parse: () => undefined })),
      decoders: formats.map((format) => ({ format, mediaTypes: [], decode: () => undefined })),
      limits: NO_LIMITS,
      jit: false,
    })
  }
  const full = planOf(fields)
  const layout = layoutOf(def, formats)
  const decoded = layout.fields.filter(({ def, places }) => !places.some((place) => isUndecoded(place, def.type)))
  const partial = onFirstUse(() =>
    planOf(Object.fromEntries(decoded.map(({ key, def }) => [key, def])), layout.formats),
  )
  return { layout, unset: options.empty === 'unset', plan: (fromParts) => (fromParts ? partial() : full) }
}
