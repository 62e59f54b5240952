/** `r.unknown()` and `r.standard()`: types whose shape Roamer does not declare. */

import { ANYTHING } from '../bind/as-sent.ts'
import type { Bind } from '../bind/bind.ts'
import type { Reading } from '../bind/guide.ts'
import { hasNoValue, readInner, readOpen } from '../bind/open.ts'
import { isBlankList, unlessBlank } from '../bind/unset.ts'
import type { SourceOptions } from '../model/def.ts'
import type { ResolvedDef } from '../model/inspect.ts'
import { wantsNative } from '../model/json-schema.ts'
import { BARE, SentNode } from '../nodes/node.ts'
import { guideFor } from '../standard/guide.ts'
import { validated } from '../standard/validate.ts'
import { type Scope, separatorBelow } from './scope.ts'

export function compileOpen(
  { type, steps, nullable }: ResolvedDef,
  scope: Scope,
  options: SourceOptions,
  isWhole: boolean,
): Bind {
  const { rules, coerce, unset, exact, inBody, isTrial, safeText } = scope
  const schema = type.kind === 'standard' ? type.schema : undefined
  const guide = schema ? guideFor(schema) : ANYTHING
  const reading: Reading = {
    text: rules === 'text' || coerce !== false,
    coerce,
    unset: unset && schema !== undefined,
    safeText,
    // Only Zod's JSON Schema tells an object that drops unknown keys from one that keeps them.
    needsEveryMember: safeText && schema?.['~standard'].vendor !== 'zod',
    separator: separatorBelow(scope, options),
    isHeader: rules === 'text' && scope.source === 'header',
  }
  // The program's own objects, such as those in the context, keep their identity where they can.
  const isNeeded = schema ? exact || reading.text || unset || wantsNative(schema, 'date') : exact && rules === 'json'
  // The next option of a union has to find the value as it was sent.
  const mayBeChanged = isTrial && inBody && (schema !== undefined || steps.some(({ isCustom }) => isCustom))
  const converts = rules !== 'default' && (isNeeded || mayBeChanged || safeText)
  // To the guide, it is only the validator's own `null` that a blank could turn into.
  const isKept = (raw: unknown): boolean => reading.unset && nullable === true && !hasNoValue(raw, guide, true)
  const readSent: Bind = (raw) => (isWhole || isKept(raw) ? readOpen : readInner)(raw, guide, reading, options)
  let read: Bind = (raw) => (converts || raw instanceof SentNode || raw === BARE ? readSent(raw) : raw)
  if (unset && guide.isOpen && !isWhole) read = unlessBlank(read, isBlankList)
  return schema ? validated(read, schema) : read
}
