/** From a field's definition to the functions that bind it. */
import type { Bind } from '../bind/bind.ts'
import { textOrJson } from '../bind/embedded.ts'
import type { ContainerType, SourceOptions } from '../model/def.ts'
import { isContainer, isScalar, type ResolvedDef } from '../model/inspect.ts'
import { onFirstUse } from '../support/first-use.ts'
import { compileContainer } from './containers.ts'
import { compileOpen } from './open.ts'
import { compileFinisher } from './presence.ts'
import { compileScalar } from './scalar.ts'
import type { FieldCompiler, Scope } from './scope.ts'
import { wantedList } from './wanted.ts'

export const fieldCompiler: FieldCompiler = {
  converter,
  finisher: (def, scope) =>
    compileFinisher(def, () => converter(def, { ...scope, rules: 'default', strict: false, jit: false }, {})),
}

function converter(def: ResolvedDef, scope: Scope, options: SourceOptions): Bind {
  const { type, nullable = false } = def
  if (isScalar(type)) return compileScalar(type, nullable, scope)
  const convert = isContainer(type) ? container(type, scope, options) : compileOpen(type, scope, options)
  if (scope.rules !== 'text') return (raw) => (raw === undefined || (raw === null && nullable) ? raw : convert(raw))

  const list = type.kind === 'array' ? wantedList(type.item, scope, options) : undefined
  const fromJson = isContainer(type) ? onFirstUse(() => converter(def, { ...scope, rules: 'json' }, {})) : undefined
  return textOrJson(convert, fromJson, nullable, list)
}

/** Compiles a container once for a scope. A recursive type meets itself on the way, and gets a forward reference. */
function container(type: ContainerType, scope: Scope, options: SourceOptions): Bind {
  const compiled = scope.compiled.get(type) ?? new Map<string, Bind>()
  scope.compiled.set(type, compiled)
  const key = JSON.stringify([scope.rules, scope.source, scope.strict, scope.jit, options])
  const known = compiled.get(key)
  if (known) return known
  compiled.set(key, (raw) => bind(raw))
  const bind = compileContainer(type, scope, options, fieldCompiler)
  compiled.set(key, bind)
  return bind
}
