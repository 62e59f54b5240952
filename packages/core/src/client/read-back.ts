/**
 * What was written is read with the server's own readers, and must give the value back. So the
 * writers need only know the best spelling, and not every value that a spelling would garble.
 */
import { partValue } from '../decoders/multipart/part.ts'
import { PartsNode } from '../decoders/multipart/parts-node.ts'
import { encodeUtf8 } from '../encoding/charset.ts'
import { parseHeaderValue } from '../encoding/media-type.ts'
import { RoamerError } from '../errors/errors.ts'
import type { Issue } from '../errors/issue.ts'
import { isKeyedPart } from '../model/places.ts'
import { decodedPair } from '../nodes/pairs/pair.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import type { FoundBody, RequestView } from '../request/view.ts'
import { Failed } from '../run/plan.ts'
import { isBlank } from '../scalars/kind.ts'
import { isPlainObject, readMember } from '../support/own.ts'
import type { WrittenBody } from './body.ts'
import { type Datum, isPresent, isSame, unwritable } from './datum.ts'
import type { FieldEntry } from './fields.ts'
import { type Mirror, NO_LIMITS } from './mirror.ts'
import type { Part } from './multipart.ts'
import { keysOfPart } from './parts.ts'
import type { WrittenPath } from './path.ts'

/** A request as it was written. */
export interface Written {
  readonly path: WrittenPath
  readonly query?: string
  readonly headers?: Headers
  readonly body?: WrittenBody | undefined
}

/** Throws, naming the field, unless every one of `entries` is read as it was given. */
export function checkReadBack({ plan, unset }: Mirror, entries: readonly FieldEntry[], written: Written): void {
  const { path, query = '', headers, body } = written
  // A file can only be read asynchronously. As the whole body it is sent as it is, so there is nothing to garble.
  const isOpaque = body?.content instanceof Blob && !body.parts
  // A field that takes all of a source has a value whenever the fields beside it do.
  const checked = entries.filter((entry) => (isPresent(entry) || !entry.takes) && !(entry.inBody && isOpaque))
  const given = checked.filter(isPresent)
  const blamed = (given.find(({ inBody }) => inBody) ?? given[0])?.key ?? ''
  const view: RequestView = {
    method: 'POST',
    url: `${path.text}?${query}`,
    raw: undefined,
    holder: {},
    header: (name) => headers?.get(name) ?? undefined,
    headerNames: () => [...(headers?.keys() ?? [])],
    param: (name) => path.params.get(name),
    paramNames: () => [...path.params.keys()],
    context: () => undefined,
    openBody: () => (body && !isOpaque ? sourceOf(body) : undefined),
  }
  const result = plan(body?.parts !== undefined).run(view, (outcome) => outcome)
  if (result instanceof Failed) {
    const { error } = result
    if (!(error instanceof RoamerError)) throw error
    const { field, message } = error.issues[0] as Issue
    throw unwritable({ field: field || blamed }, `the server would refuse it as written. ${message}`, { cause: error })
  }
  // With all of the body at hand, the plan only makes a promise to refuse the body as a whole.
  if (result instanceof Promise) {
    throw unwritable({ field: blamed }, 'the server would not take the body in this shape, or with this Content-Type.')
  }
  for (const entry of checked) {
    const read = readMember(result, entry.key)
    // A part that declares no keys gets all of its source, so only those that were given are compared.
    const changed = isKeyedPart(entry)
      ? keysOfPart(entry)
          .map(({ key, datum }) => firstChanged(datum, readMember(Object(read), key)))
          .find(Boolean)
      : firstChanged(entry.datum, read)
    if (changed) throw unwritable(changed, reasonFor(changed, entry, unset))
  }
}

function sourceOf({ content, parts }: WrittenBody): FoundBody {
  return parts ? { kind: 'value', value: nodeOf(parts) } : { kind: 'bytes', bytes: content as Uint8Array }
}

/** What the multipart decoder makes of these parts. */
function nodeOf(parts: readonly Part[]): PartsNode {
  const pairs = parts.map(({ name, content, type }) => {
    if (typeof content !== 'string') return decodedPair(name, content)
    const headers = { name, fileName: undefined, type: type ? parseHeaderValue(type) : undefined, failure: undefined }
    return decodedPair(name, partValue(encodeUtf8(content), headers, NO_LIMITS))
  })
  const node = new PartsNode(new PairSource('body', NO_LIMITS), pairs)
  for (const { content } of parts) if (typeof content !== 'string') node.files.push(content)
  return node
}

/** The first part of a value that was read as something else. */
function firstChanged(datum: Datum, read: unknown): Datum | undefined {
  if (datum.kind === 'scalar' && datum.embedded) return firstChanged(datum.embedded, read)
  let pairs: [Datum, unknown][]
  if (datum.kind === 'list') {
    if (!Array.isArray(read) || read.length !== datum.items.length) return datum
    pairs = datum.items.map((item, index) => [item, read[index]])
  } else if ('entries' in datum) {
    const keys = new Set(datum.entries.map(({ key }) => key))
    if (!isPlainObject(read) || Object.keys(read).some((key) => !keys.has(key))) return datum
    pairs = datum.entries.map((entry) => [entry.datum, readMember(read, entry.key)])
  } else if (datum.kind === 'absent') return read === undefined || isSame(read, datum.fallback) ? undefined : datum
  else return isSame(read, datum.kind === 'null' ? null : datum.value) ? undefined : datum

  for (const [inner, value] of pairs) {
    const changed = firstChanged(inner, value)
    if (changed) return changed
  }
  return undefined
}

function reasonFor(datum: Datum, { inBody, source, def }: FieldEntry, unset: boolean): string {
  const medium = inBody ? 'the body' : `the ${source}`
  if (datum.kind === 'absent') return `it is left out, but would be read from what else ${medium} holds.`
  if (datum.kind === 'null') return `${medium} cannot carry null here.`
  if (unset && datum.kind === 'scalar' && isBlank(datum.text))
    return "it is blank, which with empty: 'unset' is read as no value."
  if (datum.kind === 'scalar' && datum.open && typeof datum.value !== 'string')
    return `it would be read from ${medium} as text, since the schema does not show its type.`
  const advice =
    def.type.kind === 'union' ? ' In a union, the first option that may fit wins: put the narrower one first.' : ''
  return `${medium} cannot carry this value: it would be read as another, or as absent.${advice}`
}
