/** Lists and records. */

import { generateList } from '#generate'
import type { Bind, BindItems } from '../bind/bind.ts'
import { atMost, bindEach, listFromJson, listFromText } from '../bind/list.ts'
import { recordFromJson, recordFromText } from '../bind/record.ts'
import { withoutAbsent } from '../bind/unset.ts'
import type { FieldDef, SourceOptions } from '../model/def.ts'
import { admitsNull, isRequired, mayLack, type ResolvedDef, resolve, shapeOf } from '../model/inspect.ts'
import type { Check, Step } from '../model/steps.ts'
import { isEmpty } from '../nodes/node.ts'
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
  const each = compiler.whole(dropsBlanks ? { ...item, optional: true } : item, scope, {})
  let bindItems: BindItems = (scope.jit && generateList(each)) || ((items) => bindEach(items, each.bind))
  if (dropsBlanks && kind === 'array') bindItems = withoutAbsent(bindItems)
  if (max && !(kind === 'record' && mayLoseEntries(item, scope))) {
    const counts = dropsBlanks ? (raw: unknown): boolean => !isEmpty(raw) : undefined
    bindItems = atMost(bindItems, Number(max.argument), (items) => max.apply(items as never, 0), counts)
  }

  if (scope.rules === 'text') {
    return kind === 'array'
      ? listFromText(bindItems, wantedList(item, scope, options))
      : recordFromText(bindItems, shapeOf(item) === 'scalar', options)
  }
  const isLoose = scope.coerce === 'all'
  return kind === 'array' ? listFromJson(bindItems, isLoose) : recordFromJson(bindItems, isLoose)
}

/** Whether an entry that was sent may end up with no value, which a record leaves out. */
function mayLoseEntries(item: ResolvedDef, { rules, coerce, unset }: Scope): boolean {
  if (item.steps.some(({ role }) => role === 'transform') || item.type.kind === 'standard') return true
  return mayLack(item) && (rules === 'text' || coerce !== false || unset)
}
