import type { ObjectType } from '../../model/def.ts'
import type { Flat, ShapeOutput } from '../infer.ts'
import type { MarksOf, Members, Shape } from '../marks.ts'
import { isDeep, type OptionalField, optionalField, type PartialOptions } from '../partial.ts'
import { definitionsOf, omitted, picked } from '../shape.ts'
import { Field } from './field.ts'

/** The field of `r.object()`. What is derived from it keeps its sources and presence. */
export class ObjectField<S extends Shape> extends Field<ShapeOutput<S>, Members<S>> {
  /** The members by key. Spread it into another object or a schema to reuse them. */
  get shape(): S {
    return (this.def.type as ObjectType).fields as S
  }

  /** Adds or replaces members. */
  extend<More extends Shape>(shape: More): ObjectField<Flat<Omit<S, keyof More> & More>> & MarksOf<this> {
    return this.reshaped('extend', { ...this.shape, ...shape })
  }

  /** Keeps these members only. */
  pick<Key extends keyof S & string>(...keys: Key[]): ObjectField<Flat<Pick<S, Key>>> & MarksOf<this> {
    return this.reshaped('pick', picked(this.shape, keys))
  }

  /** Leaves these members out. */
  omit<Key extends keyof S & string>(...keys: Key[]): ObjectField<Flat<Omit<S, Key>>> & MarksOf<this> {
    return this.reshaped('omit', omitted(this.shape, keys))
  }

  /** Makes every member optional with no default or fallback, for PATCH. */
  partial<Deep extends boolean = false>(
    options?: PartialOptions<Deep>,
  ): ObjectField<{ [K in keyof S]: OptionalField<S[K], Deep> }> & MarksOf<this> {
    const deep = isDeep(options)
    const members = Object.entries(this.shape).map(([key, field]) => [key, optionalField(field, deep)])
    return this.reshaped('partial', Object.fromEntries(members))
  }

  private reshaped<Next>(method: string, shape: Shape): Next {
    const { type, steps, default: given } = this.def
    const next = { ...(type as ObjectType), shape: definitionsOf(shape), fields: Object.freeze(shape) }
    // A name and examples belong to the old members. Dropping a check in silence would let bad values in.
    return this.with<this>({ type: next, named: undefined, examples: undefined }).flawed(
      (steps.length > 0 || given !== undefined) &&
        `call ${method}() before any check, formatter or default: those were written for the old members.`,
    ) as unknown as Next
  }
}
