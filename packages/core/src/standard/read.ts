/**
 * Reads a value for a field whose shape Roamer does not declare. A JSON Schema, where there is one,
 * says which shape to give it and which text to convert. Text that does not convert is left as it
 * is, so that the validator refuses it in its own words, beside whatever else it finds.
 */
import { LongInteger } from '../convert/number.ts'
import { type Converter, converterFor, oneOf } from '../convert/scalar.ts'
import { type Branch, Failure, failedMembers } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import { isPlainObject, readMember, writeMember } from '../request/own.ts'
import type { Choice, SourceOptions } from '../schema/def.ts'
import { BARE, Embedded, type ListHint, TextNode } from '../text/node.ts'
import { readSingle } from '../text/single.ts'
import { asNode } from '../text/value-node.ts'
import { NATIVE, type TypeSchema } from './json-schema.ts'

export interface Reading {
  /** The document that `$ref`s point into. */
  readonly root?: TypeSchema | undefined
  /** Strings follow the text rules. */
  readonly text: boolean
  /** Leave out what cannot be read, and files, instead of failing. */
  readonly lenient?: boolean
}

/** The schemas that a value may follow, with references and unions opened. None means anything. */
type Choices = readonly TypeSchema[]

const CONVERTERS: Readonly<Record<string, Converter>> = {
  // An integer is read as a number, so that 1.5 is refused for what it is.
  integer: converterFor({ kind: 'number' }, true),
  number: converterFor({ kind: 'number' }, true),
  boolean: converterFor({ kind: 'boolean' }, true),
  date: converterFor({ kind: 'date' }, true),
  bigint: converterFor({ kind: 'bigint' }, true),
  file: converterFor({ kind: 'file' }, true),
}

const typesOf = (schema: TypeSchema): readonly string[] => [schema[NATIVE] ?? schema.type ?? []].flat()
const literalsOf = (schema: TypeSchema): readonly unknown[] | undefined =>
  'const' in schema ? [schema.const] : schema.enum
const ofType = (choices: Choices, type: string): Choices => choices.filter((schema) => typesOf(schema).includes(type))
const takesText = (choices: Choices): boolean =>
  choices.length === 0 || ofType(choices, 'string').some((schema) => !literalsOf(schema))
const isScalar = (choices: Choices): boolean =>
  choices.length > 0 && ofType(choices, 'object').length + ofType(choices, 'array').length === 0

function open(
  schemas: readonly (TypeSchema | boolean | undefined)[],
  root: TypeSchema | undefined,
  seen = new Set<TypeSchema>(),
): Choices {
  return schemas.flatMap((schema): Choices => {
    if (typeof schema !== 'object' || seen.has(schema)) return []
    seen.add(schema)
    const { $ref, anyOf = [], oneOf = [], allOf = [] } = schema
    const target = $ref === '#' ? root : $ref === undefined ? undefined : root?.$defs?.[$ref.replace('#/$defs/', '')]
    const inner = open([target, ...anyOf, ...oneOf, ...allOf], root, seen)
    return typesOf(schema).length > 0 || literalsOf(schema) ? [schema, ...inner] : inner
  })
}

/** Gives `raw` as plain data in the shape of `reading.root`, or a failure. */
export function readOpen(raw: unknown, reading: Reading, options: SourceOptions = {}): unknown {
  return read(raw, open([reading.root], reading.root), reading, options)
}

/** Gives `raw` as plain data, in the shape that it seems to have. */
export function asSent(raw: unknown, lenient = false): unknown {
  return readOpen(raw, { text: true, lenient })
}

function read(raw: unknown, choices: Choices, reading: Reading, options: SourceOptions): unknown {
  if (raw === undefined || raw === null || raw instanceof Failure) return raw
  if (!(raw instanceof TextNode || Array.isArray(raw) || isPlainObject(raw))) {
    const wantsList = reading.text && choices.length > 0 && ofType(choices, 'array').length === choices.length
    if (!wantsList) return readScalar(raw, choices, reading)
  }
  const node = asNode(raw)
  const lists = ofType(choices, 'array')
  const objects = ofType(choices, 'object')
  const seems = node.shape()
  const scalars = choices.length - lists.length - objects.length - choices.filter(({ type }) => type === 'null').length
  const fits = { scalar: scalars > 0, list: lists.length > 0, object: objects.length > 0 }
  // JSON has its own shapes. Text takes the one that the schema has, if that is not the one it seems to have.
  const shape =
    fits[seems] || choices.length === 0 || !(raw instanceof TextNode || seems === 'scalar')
      ? seems
      : fits.list
        ? 'list'
        : fits.object
          ? 'object'
          : 'scalar'
  if (shape === 'scalar')
    return readSingle(
      node,
      (value) => readScalar(value, choices, reading),
      fits.scalar && ofType(choices, 'boolean').length > 0,
    )

  const items = open(
    lists.flatMap((list) => [list.items, ...(list.prefixItems ?? [])]),
    reading.root,
  )
  const hint: ListHint = {
    // With no schema to say that it is a list, a comma is just a comma.
    options: choices.length === 0 ? { separator: false } : options,
    scalar: isScalar(items),
    commaFree:
      isScalar(items) &&
      !takesText(items) &&
      !items.some((item) => item[NATIVE] === 'date' || literalsOf(item)?.join('').includes(',')),
    textual: takesText(items),
    members: items.flatMap((item) => Object.keys(item.properties ?? {})),
  }
  const embedded = node.json(shape === 'list' ? hint : undefined)
  if (embedded)
    return embedded instanceof Embedded ? read(embedded.value, choices, { ...reading, text: false }, {}) : embedded
  return shape === 'list' ? readList(node, lists, hint, reading) : readObject(node, objects, reading, options)
}

function readScalar(value: unknown, choices: Choices, { text }: Reading): unknown {
  if (value === BARE) return ofType(choices, 'boolean').length > 0 ? true : readScalar('', choices, { text })
  if (typeof value === 'number' || value instanceof LongInteger) {
    const asBigInt = ofType(choices, 'bigint').length > 0 ? CONVERTERS.bigint?.fromValue(value) : undefined
    return typeof asBigInt === 'bigint' ? asBigInt : value instanceof LongInteger ? Number(value.digits) : value
  }
  if (typeof value !== 'string' || takesText(choices)) return value
  for (const schema of choices) {
    const literals = literalsOf(schema)
    for (const converter of literals
      ? [oneOf(literals as Choice[])]
      : typesOf(schema).map((type) => CONVERTERS[type])) {
      const converted = converter && (text || converter.quoted) ? converter.fromText(value) : undefined
      if (converted !== undefined && !(converted instanceof Failure)) return converted
    }
  }
  return text && value.trim() === '' ? undefined : value
}

/** Whether a member is to be left out of a lenient reading. */
const isUnreadable = (value: unknown): boolean => value instanceof Failure || value instanceof Blob

function readList(node: TextNode, lists: Choices, hint: ListHint, reading: Reading): unknown {
  const sent = node.items(hint)
  if (!sent || sent instanceof Failure) return sent
  const values = sent.map((item, index) =>
    read(
      item,
      open(
        lists.map((list) => list.prefixItems?.[index] ?? list.items),
        reading.root,
      ),
      reading,
      {},
    ),
  )
  if (reading.lenient) return values.some(isUnreadable) ? (values.find(isUnreadable) as unknown) : values
  const branches = values.flatMap((failure, key): Branch[] =>
    failure instanceof Failure ? [{ key, name: key, failure }] : [],
  )
  return branches.length > 0 ? failedMembers(branches.slice(0, MAX_ISSUES)) : values
}

function readObject(node: TextNode, objects: Choices, reading: Reading, options: SourceOptions): unknown {
  const memberOf = (among: Choices, key: string): Choices =>
    open(
      among.map(
        ({ properties = {}, additionalProperties }) =>
          (readMember(properties, key) as TypeSchema | undefined) ?? additionalProperties,
      ),
      reading.root,
    )
  const declared = objects.flatMap((object) => Object.keys(object.properties ?? {}))
  const sent = node.entries(declared.length === 0 && isScalar(memberOf(objects, '')), options)
  if (!sent || sent instanceof Failure) return sent
  const entries = [...sent]

  // Of a discriminated union, only the objects whose literals were sent have a say.
  const agrees = (object: TypeSchema): boolean =>
    entries.every(([key, raw]) => {
      const member = memberOf([object], key)
      return (
        member.length !== 1 || (literalsOf(member[0] as TypeSchema)?.includes(read(raw, member, reading, {})) ?? true)
      )
    })
  const agreeing = objects.length > 1 ? objects.filter(agrees) : objects
  const result: Record<string, unknown> = {}
  const branches: Branch[] = []
  for (const [key, raw] of entries) {
    const member = memberOf(agreeing.length > 0 ? agreeing : objects, key)
    const value = read(raw, member, reading, {})
    if (value instanceof Failure) {
      // What the schema does not name may be unreadable, or may have been discarded.
      const unnamed = declared.length > 0 && member.length === 0 && !declared.includes(key)
      if (!unnamed && !reading.lenient && branches.length < MAX_ISSUES)
        branches.push({ key, name: key, failure: value })
    } else if (value !== undefined && !(reading.lenient && isUnreadable(value))) writeMember(result, key, value)
  }
  return branches.length > 0 ? failedMembers(branches) : result
}
