/** A JSON Schema as the guide to a value: it says which shape to give it, and which text to convert. */

import { ANYTHING } from '../bind/as-sent.ts'
import type { Guide, MemberGuides, Reading } from '../bind/guide.ts'
import type { Entry } from '../bind/record.ts'
import { textOfScalar } from '../bind/scalar.ts'
import type { SourceOptions } from '../model/def.ts'
import type { TypeSchema } from '../model/json-schema.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import type { Structure, WantedList } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { namedSeparator } from '../nodes/styles.ts'
import { asNode } from '../nodes/value-node.ts'
import { asDouble } from '../scalars/number.ts'
import { onFirstUse } from '../support/first-use.ts'
import { detached } from '../support/text.ts'
import { type Expectation, expectationOf, type Option } from './expectation.ts'
import { readScalar, readStructured } from './scalar.ts'

/** Selections of a union's objects whose guides are kept. The client chooses among them. */
const MAX_SELECTIONS = 64

export function guideFor(schema: StandardSchema): Guide {
  return guideOf(expectationOf(schema))
}

/** The keys of a Standard Schema's object, unless it has a rule for other keys too. */
export function declaredKeys(schema: StandardSchema): string[] {
  const expected = expectationOf(schema)
  return expected.ignoresOthers() ? expected.keys() : []
}

/** By their first schema. A recursive schema meets its own guides again, however deep the client goes. */
const guides = new WeakMap<TypeSchema, SchemaGuide[]>()

export function guideOf(expected: Expectation): Guide {
  if (expected.isOpen) return ANYTHING
  const { options, admitsNull } = expected
  const first = (options[0] as Option).schema
  const known = guides.get(first) ?? []
  const isSame = (other: Expectation): boolean =>
    other.admitsNull === admitsNull &&
    other.options.length === options.length &&
    other.options.every(({ schema }, index) => schema === options[index]?.schema)
  const guide = known.find((each) => isSame(each.expected)) ?? new SchemaGuide(expected)
  if (!known.includes(guide)) guides.set(first, [...known.slice(-MAX_SELECTIONS), guide])
  return guide
}

/** Guides of its items and declared members are made once, as they are first needed. */
class SchemaGuide implements Guide {
  readonly isOpen = false
  readonly isFlag: boolean
  readonly admitsNull: boolean
  readonly readsNull: boolean
  readonly keys: readonly string[]
  readonly expected: Expectation
  private readonly objects: readonly TypeSchema[]
  private readonly memberGuides = new Map<string, MemberGuides>()
  private everyItem: Guide | undefined
  private flat: boolean | undefined

  constructor(expected: Expectation) {
    this.isFlag = expected.has('boolean')
    this.admitsNull = expected.admitsNull
    const item = expected.schemasOf('list').length > 0 ? expected.item() : undefined
    const isHeld =
      expected.fits('null') || (item !== undefined && (item.isOpen || item.admitsNull || item.fits('null')))
    this.readsNull = expected.admitsNull && !isHeld
    this.keys = expected.keys()
    this.expected = expected
    this.objects = expected.schemasOf('object')
  }

  /** In a record, or beside a key such as `hub.mode`, a dot is no nesting unless a member could be nested. */
  get isFlat(): boolean {
    const { keys, expected, objects } = this
    this.flat ??=
      (keys.length === 0 || keys.some((key) => key.includes('.'))) &&
      (keys.length > 0 ? keys : ['']).every((key) => expected.member(key, objects).isScalar)
    return this.flat
  }

  structureFor(seems: Structure): Structure {
    return ([seems, 'list', 'scalar', 'object'] as const).find((each) => this.takes(each)) ?? seems
  }

  private takes(structure: Structure): boolean {
    return this.expected.schemasOf(structure).length > 0
  }

  scalar(value: unknown, { text, coerce, isHeader }: Reading): unknown {
    const { expected } = this
    if (typeof value === 'string') {
      const item = text && isHeader ? readStructured(value, expected) : undefined
      return item ?? readScalar(text ? detached(value) : value, expected, text)
    }
    const written = coerce === 'all' && !expected.takesJson(asDouble(value)) ? textOfScalar(value) : undefined
    return readScalar(written ?? value, expected, text)
  }

  wantsListOf(value: unknown): boolean {
    return this.takes('list') && (typeof value === 'string' ? !this.expected.fits(value) : !this.takes('scalar'))
  }

  wantedList(options: SourceOptions): WantedList {
    const item = this.expected.item()
    const { isScalar, takesText } = item
    const hasCommas =
      takesText || item.has('date') || item.options.some(({ literals }) => literals?.join('').includes(','))
    const holdsLists = !item.isOpen && item.options.every(({ shape }) => shape === 'list')
    return {
      options,
      holdsLists,
      // A separator says that the text is several items, even if an item could also be a list or an object.
      scalar: isScalar || (Boolean(namedSeparator(options)) && (item.isOpen || item.schemasOf('scalar').length > 0)),
      commaFree: isScalar && !hasCommas,
      textual: takesText,
      members: item.keys(),
    }
  }

  item(index: number): Guide {
    if (this.everyItem) return this.everyItem
    const { expected } = this
    if (expected.schemasOf('list').some(({ prefixItems }) => prefixItems)) return guideOf(expected.item(index))
    this.everyItem = guideOf(expected.item())
    return this.everyItem
  }

  members(entries: readonly Entry[], { text }: Reading): MemberGuides {
    const { objects: all, expected, memberGuides } = this
    const choices = all.length > 1 ? all.filter((object) => !expected.isCertain(object)) : []
    const others = choices.filter((object) => !this.agrees(object, entries, text))
    // If no option of a union agrees with what was sent, all of them have a say.
    const objects = others.length < choices.length ? all.filter((object) => !others.includes(object)) : all
    const id = objects === all ? '' : objects.map((object) => all.indexOf(object)).join()
    if (memberGuides.size > MAX_SELECTIONS) memberGuides.clear()
    if (!memberGuides.has(id)) memberGuides.set(id, this.membersOf(objects))
    return memberGuides.get(id) as MemberGuides
  }

  private membersOf(objects: readonly TypeSchema[]): MemberGuides {
    const { expected, keys } = this
    const guideAt = (key: string): Guide => guideOf(expected.member(key, objects))
    const declared = new Map(keys.map((key) => [key, onFirstUse(() => guideAt(key))]))
    const hasPatterns = objects.some(({ patternProperties }) => patternProperties)
    // Unless a pattern tells them apart, the keys that are not declared are all alike.
    let other: Guide | undefined
    const otherAt = (key: string): Guide => {
      if (hasPatterns) return guideAt(key)
      other ??= guideAt(key)
      return other
    }
    // What the validator passes over anyway need not be readable.
    const ignoresOthers = expected.ignoresOthers(objects)
    return {
      guide: (key) => declared.get(key)?.() ?? otherAt(key),
      isDispensable: (key) => ignoresOthers && !declared.has(key),
      isRecord: objects.some(({ properties, additionalProperties }) => !properties && additionalProperties !== false),
      required: keys.filter((key) => objects.every(({ required }) => required?.includes(key))),
    }
  }

  /** Of a union, only the objects whose required keys and literals were sent have a say. */
  private agrees(object: TypeSchema, entries: readonly Entry[], text: boolean): boolean {
    const fitsTag = ([key, raw]: Entry): boolean => {
      const tag = this.expected.member(key, [object])
      if (tag.isOpen || !tag.options.every(({ literals }) => literals)) return true
      const value = readSingle(asNode(raw), (each) => readScalar(each, tag, text), false)
      return value === undefined || value === null || tag.options.some(({ literals }) => literals?.includes(value))
    }
    return (object.required ?? []).every((name) => entries.some(([key]) => key === name)) && entries.every(fitsTag)
  }
}
