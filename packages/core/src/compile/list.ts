/** Lists and records. */

import { generateList } from '#generate'
import { type Bind, type BindItems, bindField } from '../bind/bind.ts'
import { atMost, bindEach, listFromJson, listFromText, looseListFromJson } from '../bind/list.ts'
import { recordFromJson, recordFromText } from '../bind/record.ts'
import { withoutAbsent } from '../bind/unset.ts'
import type { FieldDef, SourceOptions } from '../model/def.ts'
import { admitsNull, isRequired, mayLack, type ResolvedDef, resolve, shapeOf } from '../model/inspect.ts'
import type { Check, Step } from '../model/steps.ts'
import { isEmpty } from '../nodes/node.ts'
import { onFirstUse } from '../support/first-use.ts'
import { outlineOf } from './outline.ts'
import type { FieldCompiler, Scope } from './scope.ts'
import { wantedList } from './wanted.ts'

/** The `max` that is sure to refuse too many items, as no step before it could make them fewer. */
export function certainMax(steps: readonly Step[]): Check | undefined {
  const shortening = steps.findIndex((step) => step.role !== 'check' && step.size !== 'keeps')
  return steps
    .slice(0, shortening === -1 ? undefined : shortening)
    .filter((step): step is Check => step.role === 'check' && step.name === 'max')
    .sort((a, b) => Number(a.argument) - Number(b.argument))[0]
}

export function compileList(
  kind: 'array' | 'record',
  itemDef: FieldDef,
  max: Check | undefined,
  scope: Scope,
  options: SourceOptions,
  compiler: FieldCompiler,
): Bind {
  const item = resolve(itemDef)
  const dropsBlanks = scope.unset && isRequired(item) && !admitsNull(item)
  const itemsIn = (where: Scope): BindItems => {
    const each = compiler.whole(dropsBlanks ? { ...item, optional: true } : item, where, {})
    const bindItem: Bind = each.shortcut ? (raw) => bindField(each, raw) : each.bind
    let bindItems: BindItems = (scope.jit && generateList(each)) || ((items) => bindEach(items, bindItem))
    if (dropsBlanks && kind === 'array') bindItems = withoutAbsent(bindItems)
    if (!max || (kind === 'record' && mayLoseEntries(item, scope))) return bindItems
    const counts = dropsBlanks ? (raw: unknown): boolean => !isEmpty(raw) : undefined
    return atMost(bindItems, Number(max.argument), (items) => max.apply(items as never, 0), counts)
  }
  const bindItems = itemsIn({ ...scope, entered: [] })
  const isLoose = scope.coerce === 'all'
  if (kind === 'record') {
    return scope.rules === 'text'
      ? recordFromText(bindItems, shapeOf(item) === 'scalar', options, scope.safeText)
      : recordFromJson(bindItems, isLoose, scope.safeText)
  }
  // In a recursive list, a value that is its own one item is bound in a scope that knows where it has been.
  const lone = scope.entered?.length ? onFirstUse(() => itemsIn(scope)) : undefined
  const bindLone: BindItems | undefined = lone && ((items) => lone()(items))
  if (scope.rules === 'text') return listFromText(bindItems, wantedList(item, scope, options), bindLone)
  if (!isLoose) return listFromJson(bindItems)
  return looseListFromJson(
    bindItems,
    bindLone ?? bindItems,
    onFirstUse(() => outlineOf(item, scope)),
  )
}

/** Whether an entry that was sent may end up with no value, which a record leaves out. */
function mayLoseEntries(item: ResolvedDef, { rules, coerce, unset }: Scope): boolean {
  if (item.steps.some(({ role }) => role === 'transform') || item.type.kind === 'standard') return true
  return mayLack(item) && (rules === 'text' || coerce !== false || unset)
}
