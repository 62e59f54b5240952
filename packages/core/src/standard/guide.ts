/** A JSON Schema as the guide to a value: it says which shape to give it, and which text to convert. */
import { ANYTHING } from '../bind/as-sent.ts'
import type { Guide } from '../bind/open.ts'
import type { Entry } from '../bind/record.ts'
import type { SourceOptions } from '../model/def.ts'
import { jsonSchemaOf, type TypeSchema } from '../model/json-schema.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import type { Structure, WantedList } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { asNode } from '../nodes/value-node.ts'
import { Expectation } from './expectation.ts'
import { readScalar } from './scalar.ts'

function expectationOf(schema: StandardSchema): Expectation {
  const root = jsonSchemaOf(schema)
  return new Expectation([root], root)
}

export function guideFor(schema: StandardSchema): Guide {
  return guideOf(expectationOf(schema))
}

/** The keys of a Standard Schema's object, unless it has a rule for other keys too. */
export function declaredKeys(schema: StandardSchema): string[] {
  const expected = expectationOf(schema)
  return expected.ignoresOthers() ? expected.keys() : []
}

function guideOf(expected: Expectation, isLenient = false): Guide {
  return expected.isOpen ? { ...ANYTHING, isLenient } : new SchemaGuide(expected, isLenient)
}

class SchemaGuide implements Guide {
  readonly isFlag: boolean
  readonly isLenient: boolean
  readonly keys: readonly string[]
  private readonly expected: Expectation
  private readonly objects: readonly TypeSchema[]
  private everyItem: Guide | undefined

  constructor(expected: Expectation, isLenient: boolean) {
    this.isFlag = expected.has('boolean')
    this.isLenient = isLenient
    this.keys = expected.keys()
    this.expected = expected
    this.objects = expected.schemasOf('object')
  }

  /** In a record, or beside a key such as `hub.mode`, a dot is no nesting unless a member could be nested. */
  get isFlat(): boolean {
    const { keys, expected, objects } = this
    return (
      (keys.length === 0 || keys.some((key) => key.includes('.'))) &&
      (keys.length > 0 ? keys : ['']).every((key) => expected.member(key, objects).isScalar)
    )
  }

  structureFor(seems: Structure): Structure {
    return ([seems, 'list', 'scalar', 'object'] as const).find((each) => this.takes(each)) ?? seems
  }

  private takes(structure: Structure): boolean {
    return this.expected.schemasOf(structure).length > 0
  }

  scalar(value: unknown, text: boolean): unknown {
    return readScalar(value, this.expected, text)
  }

  wantsListOf(value: unknown): boolean {
    return this.takes('list') && (typeof value === 'string' ? !this.expected.fits(value) : !this.takes('scalar'))
  }

  wantedList(options: SourceOptions): WantedList {
    const item = this.expected.item()
    const { isScalar, takesText } = item
    const hasCommas =
      takesText || item.has('date') || item.options.some(({ literals }) => literals?.join('').includes(','))
    return { options, scalar: isScalar, commaFree: isScalar && !hasCommas, textual: takesText, members: item.keys() }
  }

  item(index: number): Guide {
    if (this.everyItem) return this.everyItem
    const { expected } = this
    if (expected.schemasOf('list').some(({ prefixItems }) => prefixItems)) return guideOf(expected.item(index))
    this.everyItem = guideOf(expected.item())
    return this.everyItem
  }

  members(entries: readonly Entry[], text: boolean): (key: string) => Guide {
    const { expected, keys, objects: all } = this
    const agreeing = all.length > 1 ? all.filter((object) => this.agrees(object, entries, text)) : all
    const objects = agreeing.length > 0 ? agreeing : all
    // What the validator passes over anyway need not be readable.
    const ignoresOthers = expected.ignoresOthers(objects)
    return (key) => guideOf(expected.member(key, objects), ignoresOthers && !keys.includes(key))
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
