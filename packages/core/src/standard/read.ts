/**
 * Reads a value for a field whose shape Roamer does not declare. A JSON Schema, where there is one,
 * says which shape to give it and which text to convert.
 */
import { type Branch, Failure, failedMembers } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import type { SourceOptions } from '../model/def.ts'
import { jsonSchemaOf, type TypeSchema } from '../model/json-schema.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import { Embedded, SentNode, type WantedList } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { asNode } from '../nodes/value-node.ts'
import { isPlainObject, writeMember } from '../support/own.ts'
import { Expectation } from './expectation.ts'
import { readScalar } from './scalar.ts'

export interface Reading {
  /** The JSON Schema of the whole value. */
  readonly root?: TypeSchema | undefined
  /** Strings follow the text rules. */
  readonly text: boolean
  /** Leave out what cannot be read, and files, instead of failing. */
  readonly lenient?: boolean
}

/** Gives `raw` as plain data in the shape of `reading.root`, or a failure. */
export function readOpen(raw: unknown, reading: Reading, options: SourceOptions = {}): unknown {
  return read(raw, new Expectation([reading.root], reading.root), reading, options)
}

/** The keys of a Standard Schema's object, unless it has a rule for other keys too. */
export function declaredKeys(schema: StandardSchema): string[] {
  const root = jsonSchemaOf(schema)
  const expected = new Expectation([root], root)
  return expected.ignoresOthers() ? expected.keys() : []
}

/** Gives `raw` as plain data, in the shape that it seems to have. */
export function asSent(raw: unknown, lenient = false): unknown {
  return readOpen(raw, { text: true, lenient })
}

function read(raw: unknown, expected: Expectation, reading: Reading, options: SourceOptions = {}): unknown {
  if (raw === undefined || raw === null || raw instanceof Failure) return raw
  const convert = (value: unknown): unknown => readScalar(value, expected, reading.text)
  const isText = raw instanceof SentNode
  const isSingle = !isText && !Array.isArray(raw) && !isPlainObject(raw)
  // JSON has shapes of its own. Text takes the schema's, and a parser's lone value may be a list of one.
  const node = asNode(raw)
  let shape = isSingle ? 'scalar' : isText ? expected.shapeFor(node.shape()) : node.shape()
  if (shape === 'scalar') {
    const value = isSingle ? convert(raw) : readSingle(node, convert, expected.has('boolean'))
    const mayBeList = (isText || reading.text) && expected.schemasOf('list').length > 0
    if (!mayBeList || (typeof value === 'string' ? expected.fits(value) : expected.shapeFor(shape) !== 'list'))
      return value
    shape = 'list'
  }
  const hint = shape === 'list' ? expected.wantedList(options) : undefined
  const embedded = node.json(hint)
  if (embedded instanceof Embedded) return read(embedded.value, expected, { ...reading, text: false })
  return embedded ?? (hint ? readList(node, expected, reading, hint) : readObject(node, expected, reading, options))
}

/** Whether a value is to be left out of a lenient reading. */
const isUnreadable = (value: unknown): boolean => value instanceof Failure || value instanceof Blob

function unlessFailed(value: unknown, members: Iterable<readonly [string | number, unknown]>): unknown {
  const branches: Branch[] = []
  for (const [key, failure] of members)
    if (failure instanceof Failure && branches.length < MAX_ISSUES) branches.push({ key, name: key, failure })
  return branches.length > 0 ? failedMembers(branches) : value
}

function readList(node: SentNode, expected: Expectation, reading: Reading, hint: WantedList): unknown {
  const sent = node.items(hint)
  if (!sent || sent instanceof Failure) return sent
  const shared = expected.schemasOf('list').some(({ prefixItems }) => prefixItems) ? undefined : expected.item()
  const values = sent.map((item, index) => read(item, shared ?? expected.item(index), reading))
  return reading.lenient ? (values.find(isUnreadable) ?? values) : unlessFailed(values, values.entries())
}

function readObject(node: SentNode, expected: Expectation, reading: Reading, options: SourceOptions): unknown {
  const all = expected.schemasOf('object')
  const keys = expected.keys()
  // In a record, or beside a key such as `hub.mode`, a dot is no nesting unless a member could be nested.
  const isFlat =
    (keys.length === 0 || keys.some((key) => key.includes('.'))) &&
    (keys.length > 0 ? keys : ['']).every((key) => expected.member(key, all).isScalar)
  const sent = node.entries(isFlat, options, keys)
  if (!sent || sent instanceof Failure) return sent
  const entries = [...sent]

  // Of a union, only the objects whose required keys and literals were sent have a say.
  const agrees = (object: TypeSchema): boolean =>
    (object.required ?? []).every((name) => entries.some(([key]) => key === name)) &&
    entries.every(([key, raw]) => {
      const tag = expected.member(key, [object])
      if (tag.isOpen || !tag.options.every(({ literals }) => literals)) return true
      const value = readSingle(asNode(raw), (each) => readScalar(each, tag, reading.text), false)
      return value === undefined || value === null || tag.options.some(({ literals }) => literals?.includes(value))
    })
  const agreeing = all.length > 1 ? all.filter(agrees) : all
  const objects = agreeing.length > 0 ? agreeing : all
  // What the validator passes over anyway need not be readable.
  const ignoresOthers = expected.ignoresOthers(objects)

  const result: Record<string, unknown> = {}
  for (const [key, raw] of entries) {
    const value = read(raw, expected.member(key, objects), reading)
    const isDropped = reading.lenient
      ? isUnreadable(value)
      : value instanceof Failure && ignoresOthers && !keys.includes(key)
    if (value !== undefined && !isDropped) writeMember(result, key, value)
  }
  return unlessFailed(result, Object.entries(result))
}
