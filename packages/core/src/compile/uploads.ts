/** The part of a plan that deals with files. A route that takes none has no such part. */
import type { Decoder } from '../decoders/decoder.ts'
import type { CrossCheck, SchemaOptions } from '../model/def.ts'
import type { Layout } from '../model/layout.ts'
import { SLOT } from '../run/plan.ts'
import { onFirstUse } from '../support/first-use.ts'
import type { FieldValuesPlan, NeededParts } from '../uploads/field-values.ts'
import { type UploadPlan, type UploadSettings, Uploads } from '../uploads/uploads.ts'
import { stores, takesWholeFile, wholeFileRoute } from './file-routes.ts'
import { neededParts } from './needed-parts.ts'
import type { RootCompiler } from './root.ts'
import { compileStores } from './schema-stores.ts'

/** Whether a request may bring files. */
export function takesUploads(
  { fields, formats, anyMediaType }: Layout,
  decoders: ReadonlyMap<string, Decoder>,
): boolean {
  if (formats.some((format) => decoders.get(format)?.storage) || fields.some(takesWholeFile)) return true
  // A decoder of the user's may give files too.
  return (formats.length > 0 || anyMediaType) && fields.some(({ def }) => stores(def))
}

export function compileUploads(
  layout: Layout,
  checks: readonly CrossCheck[],
  root: RootCompiler,
  decoders: ReadonlyMap<string, Decoder>,
  { safeText = false }: SchemaOptions,
): UploadPlan {
  const settings: UploadSettings = {
    stores: layout.fields.some(({ def }) => stores(def)),
    storage: decoders.get('multipart')?.storage ?? {},
    safeText,
    wholeFile: wholeFileRoute(layout, checks),
    fields: root.keepsFieldValues ? fieldValuesPlan(layout, checks, root) : undefined,
  }
  return { stores: settings.stores, start: (run) => new Uploads(settings, run) }
}

function fieldValuesPlan(layout: Layout, checks: readonly CrossCheck[], root: RootCompiler): FieldValuesPlan {
  const partsIn = (format: string): Map<string, NeededParts | undefined> => {
    const top = root.topLevelIn(format)
    return new Map(layout.fields.map((field) => [field.key, neededParts(layout, field, top)]))
  }
  const byFormat = new Map(layout.formats.map((format) => [format, onFirstUse(() => partsIn(format))]))
  return {
    slot: SLOT.fields,
    early: root.earlyFields(),
    ...compileStores(layout.fields, checks),
    partsOf: (key, format) => byFormat.get(format)?.().get(key),
  }
}
