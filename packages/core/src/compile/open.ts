/** `r.unknown()` and `r.standard()`: types whose shape Roamer does not declare. */
import { ANYTHING } from '../bind/as-sent.ts'
import type { Bind } from '../bind/bind.ts'
import { readOpen } from '../bind/open.ts'
import type { OpenType, SourceOptions } from '../model/def.ts'
import { wantsNative } from '../model/json-schema.ts'
import { SentNode } from '../nodes/node.ts'
import { guideFor } from '../standard/guide.ts'
import { validated } from '../standard/validate.ts'
import type { Scope } from './scope.ts'

export function compileOpen(type: OpenType, { rules, coerce, exact, inBody }: Scope, options: SourceOptions): Bind {
  const schema = type.kind === 'standard' ? type.schema : undefined
  const guide = schema ? guideFor(schema) : ANYTHING
  const text = rules === 'text' || coerce
  // The program's own objects, such as those in the context, keep their identity where they can.
  const converts = rules !== 'default' && (schema ? exact || text || wantsNative(schema, 'date') : exact && inBody)
  const read: Bind = (raw) => (converts || raw instanceof SentNode ? readOpen(raw, guide, text, options) : raw)
  return schema ? validated(read, schema) : read
}
