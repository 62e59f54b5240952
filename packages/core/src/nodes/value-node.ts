import { NOT_A_LIST, NOT_AN_OBJECT } from '../errors/failure.ts'
import { JsonNumber } from '../scalars/number.ts'
import { isPlainObject, readMember } from '../support/own.ts'
import type { Names, WantedName } from './names.ts'
import { isEmpty, type Read, SentNode, type Structure, type Taken, type WantedList } from './node.ts'
import { separatorOf } from './styles.ts'

/** An ordinary value from a parser or a decoder, to be read by the text rules. */
export class ValueNode extends SentNode {
  private readonly held: unknown

  constructor(held: unknown) {
    super()
    this.held = held
  }

  override value(): unknown {
    return this.held
  }

  override items({ commaFree, options }: WantedList): Read<readonly unknown[]> {
    const { held } = this
    if (Array.isArray(held)) return held
    if (typeof held !== 'string') return held === null ? NOT_A_LIST : [held]
    const separator = separatorOf(options) ?? (commaFree && ',')
    return held === '' ? [] : separator ? held.split(separator) : [held]
  }

  members(names: Names): Read<readonly unknown[]> {
    const { held } = this
    if (!isObject(held)) return held === '' ? undefined : NOT_AN_OBJECT
    const slots: unknown[] = new Array(names.size + 1)
    for (const first of names.wanted) {
      for (let wanted: WantedName | undefined = first; wanted; wanted = wanted.next)
        slots[wanted.slot] = readMember(held, wanted.name)
    }
    const unknown = names.strict ? Object.keys(held).filter((key) => !names.find(key, 0, key.length)) : []
    slots[names.size] = unknown.length > 0 ? unknown : undefined
    return slots
  }

  override entries(): Read<Iterable<readonly [string, unknown]>> {
    const { held } = this
    return isObject(held) ? Object.entries(held) : held === '' ? undefined : NOT_AN_OBJECT
  }

  isEmpty(): boolean {
    return isEmpty(this.held)
  }

  override structure(): Structure {
    return Array.isArray(this.held) ? 'list' : isObject(this.held) ? 'object' : 'scalar'
  }
}

/** Whether the value can have members. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof JsonNumber)
}

export const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0

/** The node itself, or an ordinary value as a node. */
export function asNode(raw: unknown): SentNode {
  return raw instanceof SentNode ? raw : new ValueNode(raw)
}

/** A query or a decoded body without the members that other fields have taken. */
export function without(raw: unknown, taken: Taken): unknown {
  if (raw instanceof SentNode) return raw.without(taken)
  if (!isPlainObject(raw)) return raw
  const rest = { ...raw }
  for (const name of taken.names) delete rest[name]
  return rest
}
