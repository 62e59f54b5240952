import { satisfies } from '../../checks/predicate.ts'
import { SKIPPED } from '../../errors/budget.ts'
import { Failure, INVALID, worded } from '../../errors/failure.ts'
import type { IssueCode } from '../../errors/issue.ts'
import { attempt, whenReady } from '../../errors/pending.ts'
import type { FieldDef } from '../../model/def.ts'
import type { Apply, CatchStep, CheckName, SizeEffect, Step } from '../../model/steps.ts'
import type { CompileFirst, Validator } from '../../model/validator.ts'
import { asStandard, validatorMistake } from '../../standard/recognize.ts'
import { validatorFor } from '../../standard/validate.ts'
import { isPlainObject } from '../../support/own.ts'
import type { Given } from '../infer.ts'
import type { Defaulted, Grouped, MarksOf, Nullable, Optional } from '../marks.ts'
import { Sources } from './sources.ts'

/** A function that changes a value and keeps its type. Apply one with `.format()`. */
export type Formatter<T> = (value: T) => T

/**
 * One value of a request. Fields are immutable: every method returns a new one.
 * `T` is the value in the result; `In` describes what a client gives.
 */
export class Field<T, In = unknown> extends Sources {
  /** For inference only. */
  declare readonly '~output': T
  /** For inference only. */
  declare readonly '~input': In

  /** Lets the field be absent. It then has no key in the result, and reads as `undefined`. */
  optional(): this & Optional {
    return this.with({ optional: true })
  }

  /** Admits JSON `null` and `xsi:nil`. Formatters and checks do not see `null`. */
  nullable(): this & Nullable {
    return this.with({ nullable: true })
  }

  /** The value of an absent field. It is copied for each request, then formatted and checked. */
  default(value: DefaultOf<this> | (() => DefaultOf<this>)): this & Defaulted {
    return this.with({ default: { value } })
  }

  /**
   * The value of a field that is invalid or absent, such as a stale cookie. It is copied for each request, and goes
   * through the steps after this one. It never hides a limit, a malformed body or a 401.
   *
   * @example
   * const page = r.int().min(1).query().catch(1)
   */
  catch(value: FallbackOf<this> | (() => FallbackOf<this>)): this & Defaulted
  /** With `undefined`, a field that is invalid is absent. */
  catch(value: undefined | (() => FallbackOf<this> | undefined)): this & Optional
  catch(value: unknown): this {
    const isCustom = typeof value === 'function'
    const step: CatchStep = { role: 'check', name: 'check', fallback: { value }, isCustom, apply: (valid) => valid }
    return this.step(step)
  }

  /** Applies a formatter of your own. */
  format(formatter: (value: this['~output']) => this['~output']): this {
    return this.step({ role: 'format', size: 'any', isCustom: true, apply: (value: T) => attempt(formatter, value) })
  }

  /** Turns the value into one of any type. May be async. */
  transform<Next>(convert: (value: T) => Next): Field<Awaited<Next>, In> & MarksOf<this> {
    const apply = (value: T): unknown => attempt(convert, value)
    const { def } = this.step({ role: 'transform', size: 'any', isCustom: true, apply })
    return new Field(def) as Field<Awaited<Next>, In> & MarksOf<this>
  }

  /** Refuses a value for which `predicate` is falsy, as `invalid_value`. May be async. */
  check(predicate: (value: T) => unknown, message?: string): this {
    return this.step({ role: 'check', name: 'check', isCustom: true, apply: satisfies(predicate, message) })
  }

  /** Refuses a value that a validator refuses: any that `r.standard` takes. The value itself is kept. */
  validate(given: Validator<CompileFirst>, message?: string): this {
    const schema = asStandard(given)
    const validator = validatorFor(schema)
    const refused = (failure: Failure): Failure =>
      message === undefined || failure === SKIPPED ? failure : worded(INVALID, message)
    const apply = (value: T): unknown =>
      whenReady(validator(value), (ready) => (ready instanceof Failure ? refused(ready) : value))
    return this.step({ role: 'check', name: 'validate', isCustom: true, argument: schema, apply }).flawed(
      validatorMistake(given),
    )
  }

  /**
   * Rewords the field's issues, such as `required`: all of them, or by code. A check's own message
   * stays, and so do the issues of the field's items and members.
   */
  message(text: string | { readonly [Code in IssueCode]?: string }): this {
    const texts = typeof text === 'string' ? { '': text } : text
    const isValid = isPlainObject(texts) && Object.values(texts).every((each) => typeof (each ?? '') === 'string')
    return this.with<this>({ messages: { ...this.def.messages, ...texts } }).flawed(
      !isValid && "message() takes a text, or texts by code, such as { required: 'Enter a name.' }.",
    )
  }

  /** Makes the field a component in OpenAPI, which is referred to wherever the field is used. */
  named(name: string): this {
    return this.with<this>({ named: { name, def: this.def } }).flawed(
      !(typeof name === 'string' && /^[\w.-]+$/.test(name)) && 'a name has only letters, digits, ".", "-" and "_".',
    )
  }

  /** Sets the description in OpenAPI. */
  describe(text: string): this {
    return this.with({ description: text })
  }

  /** Adds an example in OpenAPI. */
  example(value: DefaultOf<this>): this {
    return this.with({ examples: [...(this.def.examples ?? []), value] })
  }

  /** Marks the field as deprecated in OpenAPI. It is still read. */
  deprecated(): this {
    return this.with({ deprecated: true })
  }

  /** Puts the field in groups, which `Schema.group()` selects. */
  groups<Name extends string>(...names: Name[]): this & Grouped<Name> {
    return this.with({ groups: [...(this.def.groups ?? []), ...names] })
  }

  protected step(step: Step): this {
    return this.with({ steps: [...this.def.steps, step] })
  }

  /** Adds a built-in check. */
  protected checking<Value>(name: CheckName, argument: unknown, apply: Apply<Value>): this {
    return this.step({ role: 'check', name, argument, apply })
  }

  /** Adds a built-in formatter. */
  protected formatter(size: SizeEffect, apply: Apply<this['~output']>): this {
    return this.step({ role: 'format', size, apply })
  }

  /** Records a bad argument, unless `mistake` is falsy. */
  protected flawed(mistake: FieldDef['mistake'] | false): this {
    return mistake ? this.with({ mistake }) : this
  }

  /** Records a mistake unless each given argument is a count. */
  protected counting(method: string, ...counts: (number | undefined)[]): this {
    const valid = counts.every((count) => count === undefined || (Number.isInteger(count) && count >= 0))
    return this.flawed(!valid && `${method}() takes whole numbers from 0 up.`)
  }
}

type DefaultOf<F extends { readonly '~input': unknown }> = Given<F['~input']> | (F extends Nullable ? null : never)

type FallbackOf<F extends { readonly '~output': unknown }> = F['~output'] | (F extends Nullable ? null : never)
