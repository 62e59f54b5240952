/** From a field's definition to the functions that bind it. */
import type { Bind, CompiledField } from '../bind/bind.ts'
import { alwaysJson, textOrJson } from '../bind/embedded.ts'
import { absentIsNull, isBlankList, isBlankObject, unlessBlank } from '../bind/unset.ts'
import { Failure, NOT_A_LIST } from '../errors/failure.ts'
import type { ContainerType, SourceOptions } from '../model/def.ts'
import {
  admitsNull,
  isContainer,
  isScalar,
  mayReenter,
  membersOf,
  type ResolvedDef,
  resolve,
} from '../model/inspect.ts'
import type { Check } from '../model/steps.ts'
import { isEmpty } from '../nodes/node.ts'
import { withSeparator } from '../nodes/styles.ts'
import { onFirstUse } from '../support/first-use.ts'
import { identityOf, keyOfSettings, Memo } from '../support/memo.ts'
import { certainMax, compileList } from './list.ts'
import { compileObject } from './object.ts'
import { compileOpen } from './open.ts'
import { outlineOf } from './outline.ts'
import { catching, compileFinisher } from './presence.ts'
import { compileScalar, digitsToKeep, holdsNullText, shortcutFor, stepsIn } from './scalar.ts'
import { type FieldCompiler, type Scope, separatorBelow } from './scope.ts'
import { compileUnion } from './union.ts'
import { compileVariant } from './variant.ts'
import { wantedList } from './wanted.ts'

export const fieldCompiler: FieldCompiler = { converter, finisher, whole }

function whole(def: ResolvedDef, scope: Scope, options: SourceOptions, isWhole = false): CompiledField {
  const convert = converter(def, scope, options, isWhole)
  const finish = finisher(def, scope)
  return { bind: catching(def, (raw) => finish(convert(raw))), shortcut: shortcutFor(def, scope, options) }
}

function finisher(def: ResolvedDef, scope: Scope): Bind {
  const asDefault: Scope = {
    ...scope,
    rules: 'default',
    coerce: false,
    unset: false,
    strict: false,
    jit: false,
    safeText: false,
  }
  return compileFinisher({ ...def, steps: stepsIn(def, scope) }, scope.isTrial, () => converter(def, asDefault, {}))
}

/** `isWhole` says that the field takes all of a source, which is there even if every value in it is blank. */
function converter(def: ResolvedDef, scope: Scope, options: SourceOptions, isWhole = false): Bind {
  const convert = asSpelled(def, scope, withSeparator(options, scope.separator), isWhole)
  return scope.unset && admitsNull(def) ? absentIsNull(convert, !def.nullable) : convert
}

function asSpelled(def: ResolvedDef, scope: Scope, options: SourceOptions, isWhole: boolean): Bind {
  const { type } = def
  if (options.style === 'json' && scope.rules === 'text') {
    const json = jsonScope(def, scope)
    return alwaysJson(converter(def, json, {}), json.exact, scope.limits, scope.inBody ? 'body' : scope.source)
  }
  return isScalar(type) ? compileScalar(type, admitsNull(def), scope) : compound(def, scope, options, isWhole)
}

/** The scope of JSON that stands inside a text format. */
function jsonScope({ type }: ResolvedDef, scope: Scope): Scope {
  return { ...scope, rules: 'json', exact: digitsToKeep([type], scope.coerce) }
}

/** The converter of anything but a single value. */
function compound(def: ResolvedDef, scope: Scope, options: SourceOptions, isWhole: boolean): Bind {
  const { type, nullable = false } = def
  const convert = isContainer(type)
    ? containerIn(def, type, scope, options, isWhole)
    : compileOpen(def, scope, options, isWhole)
  return (raw) => (raw === undefined || (raw === null && nullable) || raw instanceof Failure ? raw : convert(raw))
}

/** A container, with what the scope lets stand for it: JSON inside a text format, or a blank. */
function containerIn(
  def: ResolvedDef,
  type: ContainerType,
  scope: Scope,
  options: SourceOptions,
  isWhole: boolean,
): Bind {
  // Each option of a union looks for blanks itself, and for JSON that was not declared to be that.
  const isUnion = type.kind === 'union'
  let convert = container(type, certainMax(def.steps), scope, options, isUnion && isWhole)
  if (scope.rules === 'text') {
    const json = jsonScope(def, scope)
    convert = textOrJson({
      fromText: convert,
      fromJson: onFirstUse(() => converter(def, json, {})),
      isUnion,
      list: type.kind === 'array' ? wantedList(type.item, scope, options) : undefined,
      options,
      coerce: scope.coerce,
      exact: json.exact,
      readsNull: def.nullable === true && !holdsNullText(def),
    })
  }
  if (!scope.unset || isWhole) return convert
  if (isUnion)
    return unlessBlank(convert, (raw) => (raw === null ? !admitsNull(def) : typeof raw === 'string' && isEmpty(raw)))
  if (type.kind === 'array') return unlessBlank(convert, isBlankList)
  const outline = onFirstUse(() => outlineOf(def, scope))
  return unlessBlank(convert, (raw) => isBlankObject(raw, outline, def.nullable === true))
}

/** A container's converter. */
interface Compiled {
  bind: Bind
}

/** By type, then by all else that the converter depends on. Routes that read a type alike share it. */
let compiled = new Memo<Compiled>()

/** Compiles a container once for a scope. A recursive type meets itself on the way, and gets a forward reference. */
function container(
  type: ContainerType,
  max: Check | undefined,
  scope: Scope,
  options: SourceOptions,
  isWhole: boolean,
): Bind {
  const isRecursive = mayReenter(type)
  const entered = (isRecursive && scope.entered) || []
  // A lone value has been taken for a list of one, and is back where it started. Going round again would never end.
  if (entered.includes(type)) return () => NOT_A_LIST
  const separator = separatorBelow(scope, options)
  const inside: Scope = { ...scope, separator, entered: isRecursive ? [...entered, type] : [] }
  // Of the limits, only the depth of embedded JSON is compiled in.
  const settings = { ...inside, limits: scope.limits.depth, entered: entered.map(identityOf).sort() }
  const key = keyOfSettings([settings, options, isWhole])
  const known = compiled.of(type, max, scope.naming)
  const same = known.get(key)
  if (same) return same.bind
  const entry: Compiled = { bind: (raw) => entry.bind(raw) }
  known.set(key, entry)
  try {
    entry.bind = compileContainer(type, max, inside, options, isWhole)
  } catch (mistake) {
    // What was finished on the way may refer to what was not.
    compiled = new Memo()
    throw mistake
  }
  return entry.bind
}

function compileContainer(
  type: ContainerType,
  max: Check | undefined,
  scope: Scope,
  options: SourceOptions,
  isWhole: boolean,
): Bind {
  switch (type.kind) {
    case 'array':
    case 'record':
      return compileList(type.kind, type.item, max, scope, options, fieldCompiler)
    case 'object': {
      const overrides = type.unknownKeys !== undefined && scope.rules !== 'default'
      const strict = overrides ? type.unknownKeys === 'reject' : scope.strict
      return compileObject(membersOf(type), strict, scope, options, fieldCompiler)
    }
    case 'variant':
      return compileVariant(type.key, type.options.map(resolve), scope, options, fieldCompiler)
    case 'union':
      return compileUnion(type.options.map(resolve), scope, options, isWhole, fieldCompiler)
  }
}
