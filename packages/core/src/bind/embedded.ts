/** JSON inside a text format: a part, or the value of a query, form, header or cookie. From there on, the JSON rules hold. */
import { breach, Failure } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import { parseJson } from '../nodes/json/parse.ts'
import { BARE, type JsonText, SentNode, type WantedList } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { asNode } from '../nodes/value-node.ts'
import type { Limits } from '../request/limits.ts'
import { isBlank } from '../scalars/kind.ts'
import type { KeptDigits } from '../scalars/number.ts'
import type { Bind } from './bind.ts'

/** The value of a JSON text that stood for an object or a list. */
export class Embedded {
  readonly value: unknown

  constructor(value: unknown) {
    this.value = value
  }
}

/** What is wanted of a node that may hold JSON. */
export interface WantedJson {
  /** Without it, an object is wanted. */
  readonly list: WantedList | undefined
  readonly options: SourceOptions
  /** With `'all'`, an object of positions is a list too. */
  readonly coerce: boolean | 'all'
  readonly exact: KeptDigits
}

/** The JSON that stands for an object or a list, if that is what the node holds. */
export function embeddedIn(
  node: SentNode,
  { list, options, exact, coerce }: WantedJson,
): Embedded | Failure | undefined {
  const json = node.jsonText()
  if (!json) return undefined
  // For a list, only a JSON array is the list. Any other text is one of its items.
  const hasPositions = coerce === 'all' && !list?.textual && /^\s*\{\s*"\d+"/.test(json.text)
  if (list && !hasPositions && !/^\s*(\[|null\s*$)/.test(json.text)) return undefined
  const hasStrings = !json.isDeclared && list?.textual === true
  // A field that states its own style or separator has said how its text is written.
  const isStyled = !json.isDeclared && Object.keys(options).length > 0
  if (hasStrings && isStyled) return undefined
  const value = read(json, exact)
  if (value instanceof Failure) return hasStrings || isStyled ? undefined : value
  return new Embedded(list?.holdsLists && isInnerList(value) ? [value] : value)
}

/** Whether it can only be one item of a list of lists, as a client writes each of them under the repeated key. */
function isInnerList(value: unknown): boolean {
  return Array.isArray(value) && !value.some(Array.isArray) && value.some((item) => item !== null)
}

function read({ text, limits, source, isPart }: JsonText, exact: KeptDigits): unknown {
  const value = parseJson(text, exact, limits, source)
  if (!(value instanceof Failure) || isPart) return value
  // The source itself is well-formed. It is this one value that is not what the field needs.
  return breach('json.value', value.reason?.params as never)
}

export interface TextOrJson extends WantedJson {
  readonly fromText: Bind
  readonly fromJson: () => Bind
  /** Only what the sender has declared to be JSON is taken for it. */
  readonly isUnion: boolean
  /** The text `null` is `null`, as the type could not hold it. */
  readonly readsNull: boolean
}

/** Reads a container by the text rules, unless it turns out to have been sent as JSON. */
export function textOrJson({ fromText, fromJson, isUnion, readsNull, ...wanted }: TextOrJson): Bind {
  return (raw) => {
    if (!(raw instanceof SentNode)) {
      if (readsNull && raw === 'null') return null
      return fromText(raw === BARE && !isUnion ? '' : raw)
    }
    if (readsNull && raw.structure() === 'scalar' && raw.value() === 'null') return null
    if (isUnion && !raw.jsonText()?.isDeclared) return fromText(raw)
    const embedded = embeddedIn(raw, wanted)
    return embedded instanceof Embedded ? fromJson()(embedded.value) : (embedded ?? fromText(raw))
  }
}

/** For `{ style: 'json' }`: the one value is JSON text, whatever the field's type. */
export function alwaysJson(fromJson: Bind, exact: KeptDigits, limits: Limits, source: string): Bind {
  const textOf = (value: unknown): unknown => {
    if (typeof value !== 'string') return value === BARE ? undefined : value
    // Express marks a cookie's JSON so.
    if (source === 'cookie' && value.startsWith('j:')) return value.slice(2)
    return isBlank(value) ? undefined : value
  }
  return (raw) => {
    if (raw === undefined || raw instanceof Failure) return raw
    const text = readSingle(asNode(raw), textOf, false)
    if (text instanceof Failure) return text
    const value =
      typeof text === 'string' ? read({ text, limits, source, isDeclared: true, isPart: false }, exact) : text
    return value instanceof Failure ? value : fromJson(value)
  }
}
