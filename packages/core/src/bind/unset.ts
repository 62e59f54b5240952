/** The schema option `empty: 'unset'`: what is blank has no value. */
import { PerRequest } from '../errors/current.ts'
import { Failure } from '../errors/failure.ts'
import { whenConverted, whenReady } from '../errors/pending.ts'
import { isEmpty, SentNode } from '../nodes/node.ts'
import { asNode } from '../nodes/value-node.ts'
import { type Converter, isBlank } from '../scalars/kind.ts'
import type { Bind, BindItems } from './bind.ts'
import { ANY_LIST, AS_JSON, type Guide } from './guide.ts'

/** A converter to which blank text and `null` are absent, whatever its type. */
export function blankIsAbsent(converter: Converter): Converter {
  const { fromText, fromValue, fromJsonString } = converter
  return {
    ...converter,
    fromText: (text) => (isBlank(text) ? undefined : fromText(text)),
    fromValue: (value) =>
      value === null || (typeof value === 'string' && isBlank(value)) ? undefined : fromValue(value),
    ...(fromJsonString && { fromJsonString: (text) => (isBlank(text) ? undefined : fromJsonString(text)) }),
  }
}

/**
 * For a nullable field: a value that was sent, but is absent all the same, is `null`. If it is only
 * an option of a union that admits `null`, it goes `byOption`, and so through the steps on that way.
 */
export function absentIsNull(convert: Bind, byOption: boolean): Bind {
  const orNull: Bind = (value) => {
    if (value !== undefined) return value
    return byOption ? convert(null) : null
  }
  return (raw) => (raw === undefined ? raw : whenConverted(convert(raw), orNull))
}

/** Whether a list was sent as one blank value. One whose items are blank, as in `ids[]=`, is an empty list. */
export function isBlankList(raw: unknown): boolean {
  if (raw instanceof SentNode) return raw.structure() === 'scalar' && raw.isEmpty()
  return typeof raw !== 'object' || raw === null ? isEmpty(raw) : false
}

/** The objects whose inputs are all blank, and which say something all the same. Each level of them would look again. */
const MEANINGFUL = new PerRequest<WeakSet<object>>()

const identityOf = (raw: unknown): object => (raw instanceof SentNode ? raw.identity()[0] : (raw as object))

/**
 * Whether an object has no value: all its inputs are blank, as a form leaves them. JSON and XML can say more with blanks
 * than that, and a PATCH that took them for "no value" would wipe the members that were not mentioned.
 */
export function isBlankObject(raw: unknown, guide: () => Guide, nullable: boolean): boolean {
  return (
    !MEANINGFUL.get()?.has(identityOf(raw)) && isEmpty(raw) && (raw === null || !saysSomething(raw, guide(), nullable))
  )
}

/** Whether a blank value sets something to `null`, or is a part of a nullable object in JSON. */
function saysSomething(raw: unknown, guide: Guide, nullable = guide.admitsNull): boolean {
  if (typeof raw !== 'object' || raw === null) return raw === null && nullable
  const node = asNode(raw)
  const structure = node.structure()
  if (structure === 'scalar') return false
  // Here and below, every input is looked at, so that none has to be looked at again.
  if (structure === 'list') {
    const items = node.items(ANY_LIST)
    return Array.isArray(items) && items.filter((item, index) => saysSomething(item, guide.item(index))).length > 0
  }
  const sent = node.entries(false, {})
  if (!sent || sent instanceof Failure) return false
  const entries = [...sent]
  const members = guide.members(entries, AS_JSON)
  const silent = entries.filter(
    ([key, value]) => members.isDispensable(key) || !saysSomething(value, members.guide(key)),
  )
  // With a blank where a value is required, it is the whole object that was left blank.
  if (silent.some(([key]) => members.required.includes(key) && !members.guide(key).admitsNull)) return false
  const { keys } = guide
  const leavesOut = keys.length === 0 || keys.some((key) => !Object.hasOwn(raw, key))
  const isPatch = nullable && node !== raw && !guide.isOpen && members.required.length === 0 && leavesOut
  if (silent.length === entries.length && !isPatch) return false
  const meaningful = MEANINGFUL.get() ?? MEANINGFUL.set(new WeakSet())
  meaningful.add(identityOf(raw))
  return true
}

/** Finds a container absent if `isBlank` says so. */
export function unlessBlank(convert: Bind, isBlankValue: (raw: unknown) => boolean): Bind {
  return (raw) => (isBlankValue(raw) ? undefined : convert(raw))
}

/** Drops the items that have no value. They are bound first, so that issues give the positions that were sent. */
export function withoutAbsent(bindItems: BindItems): BindItems {
  const drop = (values: unknown): unknown =>
    values instanceof Failure ? values : (values as unknown[]).filter((value) => value !== undefined)
  return (items) => whenReady(bindItems(items), drop)
}
