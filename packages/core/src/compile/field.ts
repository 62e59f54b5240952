/** From a field's definition to the two halves of its binder: conversion, then presence and steps. */

import { finisher } from '../bind/presence.ts'
import { bindScalar } from '../bind/scalar.ts'
import { Failure } from '../errors/failure.ts'
import { Pending } from '../errors/pending.ts'
import type { ContainerType, OpenType, SourceOptions } from '../model/def.ts'
import { isContainer, isScalar, type ResolvedDef } from '../model/inspect.ts'
import { jsonSchemaOf, wantsNative } from '../model/json-schema.ts'
import { BARE, Embedded, SentNode } from '../nodes/node.ts'
import { converterFor } from '../scalars/kinds.ts'
import { readOpen } from '../standard/read.ts'
import { validatorFor } from '../standard/validate.ts'
import { onFirstUse } from '../support/first-use.ts'
import { bindContainer, type Compiler, wantedList } from './containers.ts'
import type { Bind, Scope } from './scope.ts'

export const compiler: Compiler = {
  converter,
  finisher: (def, scope) =>
    finisher(def, () =>
      converter(def, { ...scope, rules: 'default', strict: false, jit: false, skipped: undefined }, {}),
    ),
}

function converter(def: ResolvedDef, scope: Scope, options: SourceOptions): Bind {
  const { type, nullable = false } = def
  if (isScalar(type)) {
    const sent = scope.rules === 'json' || (scope.rules === 'text' && scope.inBody)
    return bindScalar(converterFor(type, sent), type.kind, nullable, scope)
  }
  const convert = isContainer(type) ? container(type, scope, options) : openType(type, scope, options)
  if (scope.rules !== 'text') return (raw) => (raw === undefined || (raw === null && nullable) ? raw : convert(raw))

  const hint = type.kind === 'array' ? wantedList(type.item, scope, options) : undefined
  const fromJson = onFirstUse(() => converter(def, { ...scope, rules: 'json' }, {}))
  return (raw) => {
    if (raw === undefined || (raw === null && nullable) || raw instanceof Failure) return raw
    const embedded = raw instanceof SentNode && isContainer(type) ? raw.json(hint) : undefined
    return embedded instanceof Embedded ? fromJson()(embedded.value) : (embedded ?? convert(raw === BARE ? '' : raw))
  }
}

/** Compiles a container once for a scope. A recursive type meets itself on the way, and gets a forward reference. */
function container(type: ContainerType, scope: Scope, options: SourceOptions): Bind {
  const compiled = scope.compiled.get(type) ?? new Map<string, Bind>()
  scope.compiled.set(type, compiled)
  const key = JSON.stringify([scope.rules, scope.source, scope.strict, scope.jit, options])
  const known = compiled.get(key)
  if (known) return known
  compiled.set(key, (raw) => bind(raw))
  const bind = bindContainer(type, scope, options, compiler)
  compiled.set(key, bind)
  return bind
}

function openType(type: OpenType, { rules, coerce, exact, inBody }: Scope, options: SourceOptions): Bind {
  const schema = type.kind === 'standard' ? type.schema : undefined
  const reading = { root: schema && jsonSchemaOf(schema), text: rules === 'text' || coerce }
  const converts =
    rules !== 'default' && (exact || (schema !== undefined && (reading.text || wantsNative(schema, 'date'))))
  // The program's own objects, such as those in the context, keep their identity where they can.
  const read: Bind = (raw) =>
    raw instanceof SentNode || (converts && (inBody || schema !== undefined)) ? readOpen(raw, reading, options) : raw
  if (!schema) return read
  const validate = validatorFor(schema)
  return (raw) => {
    const value = read(raw)
    if (value === undefined || value instanceof Failure) return value
    const output = validate(value)
    // A bare `undefined` would pass for a value that was not sent.
    return output === undefined ? new Pending(Promise.resolve()) : output
  }
}
