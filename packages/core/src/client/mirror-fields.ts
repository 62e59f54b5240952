/**
 * The fields of a mirror ask for nothing: they have no formatters, checks or defaults, and all are
 * optional. But inside a union, what an option asks for decides which one wins. So there a member
 * stays required, and the built-in checks run. The user's own are taken to pass.
 */
import { Failure } from '../errors/failure.ts'
import type { FieldDef, SchemaDef, TypeDef } from '../model/def.ts'
import { fallbackOf, isRequired, resolve } from '../model/inspect.ts'
import type { Step, Zone } from '../model/steps.ts'
import { CustomText } from './datum.ts'

type Shape = SchemaDef['fields']

class Mirrors {
  /** A field has one mirror, so that a recursive one still meets itself. */
  private readonly fields = new WeakMap<FieldDef, FieldDef>()
  private readonly types = new WeakMap<TypeDef, TypeDef>()
  private readonly inUnion: boolean

  constructor(inUnion: boolean) {
    this.inUnion = inUnion
  }

  shape(shape: Shape): Shape {
    return Object.fromEntries(Object.entries(shape).map(([key, field]) => [key, this.field(field)]))
  }

  private field(field: FieldDef): FieldDef {
    const mirror = this.fields.get(field) ?? {
      ...field,
      type: this.type(field.type),
      // Cookies are read back without their signatures.
      sources: field.sources.map((source) => ({ ...source, signed: false })),
      ...(this.inUnion ? demandsOf(field) : { steps: [], optional: true, default: undefined }),
    }
    this.fields.set(field, mirror)
    return mirror
  }

  private type(type: TypeDef): TypeDef {
    const mirror = this.types.get(type) ?? this.withoutUserCode(type)
    this.types.set(type, mirror)
    return mirror
  }

  /** A kind that is left out does not compile. */
  private withoutUserCode(type: TypeDef): TypeDef {
    switch (type.kind) {
      case 'lazy':
        return { kind: 'lazy', get: () => this.field(type.get()) }
      case 'array':
      case 'record':
        return { ...type, item: { ...this.field(type.item), optional: !isRequired(resolve(type.item)) } }
      case 'object':
        return { ...type, shape: this.shape(type.shape) }
      case 'union':
        return { ...type, options: type.options.map((option) => IN_UNION.field(option)) }
      case 'variant':
        return { ...type, options: type.options.map((option) => this.field(option)) }
      case 'custom':
        return { kind: 'custom', parse: (text) => new CustomText(text) }
      case 'file':
        return { kind: 'file' }
      case 'standard': {
        const { vendor = '', jsonSchema } = type.schema?.['~standard'] ?? {}
        const validate = (value: unknown): { value: unknown } => ({ value })
        return { ...type, schema: { '~standard': { version: 1, vendor, validate, ...(jsonSchema && { jsonSchema }) } } }
      }
      case 'string':
      case 'number':
      case 'int':
      case 'bigint':
      case 'decimal':
      case 'boolean':
      case 'null':
      case 'date':
      case 'isoDate':
      case 'isoTime':
      case 'basic':
      case 'enum':
      case 'bytes':
      case 'unknown':
        return type
    }
  }
}

const PLAIN = new Mirrors(false)
const IN_UNION = new Mirrors(true)

export const mirrorShape = (shape: Shape): Shape => PLAIN.shape(shape)

function demandsOf(field: FieldDef): Pick<FieldDef, 'steps' | 'optional' | 'default'> {
  const def = resolve(field)
  // The default of a variant's tag lets that option take an object that has none.
  const keepsDefault = def.type.kind === 'enum' && typeof def.default?.value !== 'function'
  return {
    // A value that fails a check does not cost the option its turn if there is a fallback.
    steps: fallbackOf(def) ? [] : builtInChecks(field.steps),
    optional: !isRequired(def),
    default: keepsDefault ? def.default : undefined,
  }
}

/** One step that refuses what the built-in ones would, up to the user's first change, and leaves the value as it was. */
function builtInChecks(steps: readonly Step[]): Step[] {
  const end = steps.findIndex(({ role, isCustom }) => isCustom && role !== 'check')
  const known = steps.slice(0, end === -1 ? undefined : end).filter(({ isCustom }) => !isCustom)
  if (!known.some(({ role }) => role === 'check')) return []
  const apply = (value: unknown, zone: Zone): unknown => {
    let current = Array.isArray(value) ? [...value] : value
    for (const step of known) {
      current = step.apply(current as never, zone)
      if (current instanceof Failure) return current
    }
    return value
  }
  return [{ role: 'format', size: 'keeps', apply }]
}
