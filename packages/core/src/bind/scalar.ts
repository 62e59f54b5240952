import type { Bind, Scope, Shortcut } from '../compile/scope.ts'
import { expected, Failure } from '../errors/failure.ts'
import { isScalar, type ResolvedDef, runsUserCode } from '../model/inspect.ts'
import { BARE, SentNode } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { ValueNode } from '../nodes/value-node.ts'
import { type Converter, converterFor } from '../scalars/kinds.ts'

const BLANK = expected('a value, not blank text')

/** Makes the converter of a single value, under the scope's rules. */
export function bindScalar(
  { fromText, fromValue, quoted }: Converter,
  kind: string,
  nullable: boolean,
  { rules, coerce }: Scope,
): Bind {
  const other: Bind = (raw) => (raw === undefined || (raw === null && nullable) ? raw : fromValue(raw))
  if (rules === 'default') return other
  if (rules === 'json') {
    if (coerce) return (raw) => (typeof raw === 'string' ? fromText(raw) : other(raw))
    // JSON has `null` and omission for "no value", so there a blank date is a wrong one.
    return quoted
      ? (raw) =>
          typeof raw === 'string'
            ? (fromText(raw) ?? (kind === 'bytes' && raw === '' ? new Uint8Array(0) : BLANK))
            : other(raw)
      : other
  }

  const single: Bind = (value) =>
    typeof value === 'string'
      ? fromText(value)
      : value === BARE
        ? fromText(kind === 'boolean' ? 'true' : '')
        : other(value)
  const unusual: Bind = (raw) => {
    if (raw instanceof Failure) return raw
    // A custom type may itself be a list.
    const node =
      raw instanceof SentNode
        ? raw
        : Array.isArray(raw) && (kind !== 'custom' || raw.every((each) => typeof each === 'string'))
          ? new ValueNode(raw)
          : undefined
    const value = node ? readSingle(node, single, kind === 'boolean') : single(raw)
    return value === null && node ? other(null) : value
  }
  return (raw) => (typeof raw === 'string' ? fromText(raw) : raw === undefined ? undefined : unusual(raw))
}

/** The calls that bind a valid value, if none of them has a side effect or needs a time zone. */
export function shortcutFor({ type, steps }: ResolvedDef, { rules, jit }: Scope): Shortcut | undefined {
  if (!jit || rules === 'default' || !isScalar(type) || type.kind === 'custom') return undefined
  if (steps.some(runsUserCode) || (type.kind === 'date' && steps.some(({ role }) => role === 'format')))
    return undefined
  const converter = converterFor(type, true)
  const fromText = rules === 'text' || converter.quoted === true
  return {
    fromText,
    calls: [(fromText ? converter.fromText : converter.fromValue) as Bind, ...steps.map(({ apply }) => apply as Bind)],
  }
}
