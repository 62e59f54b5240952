/**
 * The top-level fields of a route that takes uploads. Some are bound before the body has ended: those outside it, so that
 * nothing is stored for a request that is going to be refused, and those that the `save` of `S.store` needs. Each value,
 * verdict and stored value is worked out once, whenever it is first wanted, and the result is put together from them.
 */
import type { Bind } from '../bind/bind.ts'
import { type ReadyCheck, withVerdicts } from '../bind/cross-checks.ts'
import type { Member } from '../bind/member.ts'
import { SKIPPED } from '../errors/budget.ts'
import { breach, isFailure } from '../errors/failure.ts'
import { whenAllReady, whenReady } from '../errors/pending.ts'
import type { Destination } from '../model/file.ts'
import type { PairNode } from '../nodes/pairs/pair-node.ts'
import type { EarlierParts } from './receiving-run.ts'

/** What binding a field ahead of the body gives if no source outside the body has a value for it. */
export const IN_BODY: unique symbol = Symbol('in body')

/** A field whose first sources, or all of them, are outside the body. */
export interface EarlyField {
  readonly key: string
  /** Gives a value, a `Failure`, a `Pending` or `IN_BODY`. */
  readonly bind: (slots: readonly unknown[]) => unknown
}

/** A field that a `save` needs, as it is read from the start of a multipart body. */
export interface NeededParts {
  /** Whether these parts hold all of the field, as far as its type lets that be known. */
  isComplete(parts: PairNode): boolean
  bind(parts: PairNode, slots: readonly unknown[]): unknown
  /** Whether the field would have had another value, given all the parts of the body. */
  hasChanged(earlier: PairNode, all: PairNode): boolean
}

/** One `S.store`. */
export interface ReadyStore {
  readonly key: string
  readonly destination: Destination
  readonly needs: readonly string[]
  /** The checks that have to pass before `save` is called. */
  readonly checks: readonly ReadyCheck[]
  /** Every other field that has to be bound by then, also for the sake of a check or of a needed file. */
  readonly inputs: readonly string[]
  /** The object for `save`, from the values of `needs`. It is `SKIPPED` if one is absent that `save` counts on. */
  readonly fieldsOf: (values: unknown[]) => unknown
  /** Stores the file or files, and runs the steps that follow. */
  readonly store: (fields: object) => Bind
}

export interface FieldValuesPlan {
  /** The slot in which the members of the top level find the values. */
  readonly slot: number
  readonly early: readonly EarlyField[]
  readonly checks: readonly ReadyCheck[]
  readonly stores: readonly ReadyStore[]
  /** There is none for a field that cannot be told complete before the body has ended. */
  readonly partsOf: (key: string, format: string) => NeededParts | undefined
}

export class FieldValues {
  /** Something that was bound early is invalid. */
  hasFailed = false
  /** The fields that are bound, by key. For the key of an `S.store`, it has the file. */
  readonly bound = new Map<string, unknown>()
  private readonly plan: FieldValuesPlan
  private readonly slots: readonly unknown[]
  private readonly outcomes = new Map<ReadyCheck | ReadyStore, unknown>()
  /** The fields that were bound from the parts ahead of a file. */
  private readonly fromParts: { key: string; file: string; needed: NeededParts; parts: PairNode }[] = []

  constructor(plan: FieldValuesPlan, slots: unknown[]) {
    this.plan = plan
    this.slots = slots
    slots[plan.slot] = this
  }

  /** Binds the fields that have a value outside the body, and runs the checks over them. */
  bindBeforeBody(): unknown {
    const { early } = this.plan
    // If the user's code throws, the other issues may still be listed, and these fields then have none.
    for (const { key } of early) this.bound.set(key, SKIPPED)
    return whenAllReady(
      early.map(({ bind }) => bind(this.slots)),
      (values) => {
        for (const [index, { key }] of early.entries()) {
          if (values[index] === IN_BODY) this.bound.delete(key)
          else this.bound.set(key, values[index])
        }
        return this.noteFailures([...values, ...this.possibleVerdicts()])
      },
    )
  }

  /**
   * A function that binds what the destination needs from the parts that have arrived, and gives the object for `save`
   * or a `Failure`. There is none if a needed field is yet to come.
   */
  binderOfNeeds(
    destination: Destination,
    format: string | undefined,
    earlierParts: EarlierParts | undefined,
  ): (() => unknown) | undefined {
    const store = this.plan.stores.find((each) => each.destination === destination) as ReadyStore
    const unbound = store.inputs.filter((key) => !this.bound.has(key))
    const parts = unbound.length > 0 ? earlierParts?.() : undefined
    const toBind: FieldValues['fromParts'] = []
    for (const key of unbound) {
      const needed = format === undefined ? undefined : this.plan.partsOf(key, format)
      if (!parts || !needed?.isComplete(parts)) return undefined
      toBind.push({ key, file: store.key, needed, parts })
    }
    return () => {
      for (const each of toBind) {
        // An earlier file may have needed it too.
        if (this.bound.has(each.key)) continue
        this.bound.set(each.key, each.needed.bind(each.parts, this.slots))
        this.fromParts.push(each)
      }
      const values = store.inputs.map((key) => this.bound.get(key))
      const checked = this.noteFailures([...values, ...this.possibleVerdicts()])
      return whenReady(checked, () => this.fieldsFor(store))
    }
  }

  /** Fails each field that `save` was given before all of it had been sent. */
  refuseLateParts(all: PairNode): void {
    for (const { key, file, needed, parts } of this.fromParts) {
      if (!needed.hasChanged(parts, all)) continue
      this.hasFailed = true
      this.bound.set(key, breach('multipart.late', { file }))
      for (const work of this.outcomes.keys())
        if ('keys' in work ? work.keys.includes(key) : work.key === key) this.outcomes.delete(work)
    }
  }

  /** Makes the result of the members' values, as `withCrossChecks` does for a route without uploads. */
  resultOf(members: readonly Member[], values: readonly unknown[]): unknown {
    for (const [index, { key }] of members.entries()) this.bound.set(key, values[index])
    const checks = this.plan.checks.filter(({ keys }) => keys.every((key) => members.some((each) => each.key === key)))
    const results = members.map(({ key }) => this.valueOf(key))
    const verdicts = checks.map((check) => this.verdictOf(check))
    return withVerdicts(members, results, checks, verdicts)
  }

  /** The verdicts of the checks whose fields are all bound, and are no files that have yet to be stored. */
  private possibleVerdicts(): unknown[] {
    const isKnown = (key: string): boolean => this.bound.has(key) && !this.storeOf(key)
    return this.plan.checks.filter(({ keys }) => keys.every(isKnown)).map((check) => this.verdictOf(check))
  }

  private noteFailures(results: readonly unknown[]): unknown {
    return whenAllReady(results, (ready) => {
      this.hasFailed ||= ready.some(isFailure)
    })
  }

  private storeOf(key: string): ReadyStore | undefined {
    return this.plan.stores.find((store) => store.key === key)
  }

  /** What the result has under the key. */
  private valueOf(key: string): unknown {
    const store = this.storeOf(key)
    if (!store) return this.bound.get(key)
    return this.once(store, () =>
      whenReady(this.bound.get(key), (file) => {
        if (file === undefined || file === null || isFailure(file)) return file
        return whenReady(this.fieldsFor(store), (fields) =>
          isFailure(fields) ? fields : store.store(fields as object)(file),
        )
      }),
    )
  }

  private verdictOf(check: ReadyCheck): unknown {
    const read = (key: string): unknown => (check.unstored.includes(key) ? this.bound.get(key) : this.valueOf(key))
    return this.once(check, () => check.judge(check.keys.map(read)))
  }

  /** The object for `save`. It is `SKIPPED` if a field or a check has failed, as that has an issue of its own. */
  private fieldsFor({ needs, checks, fieldsOf }: ReadyStore): unknown {
    const awaited = [...needs.map((key) => this.valueOf(key)), ...checks.map((check) => this.verdictOf(check))]
    return whenAllReady(awaited, (ready) => (ready.some(isFailure) ? SKIPPED : fieldsOf(ready.slice(0, needs.length))))
  }

  private once(work: ReadyCheck | ReadyStore, run: () => unknown): unknown {
    if (!this.outcomes.has(work)) this.outcomes.set(work, run())
    return this.outcomes.get(work)
  }
}
