/** One of several types: the kind of value that was sent picks the options to try, and the first that fits wins. */

import { type Budget, SKIPPED } from '../errors/budget.ts'
import { SENT_KINDS, type SentKind } from '../errors/catalogue/fields.ts'
import { current, within } from '../errors/current.ts'
import { breach, Failure, withIssues } from '../errors/failure.ts'
import { ABSENT, asPresent, Pending, whenReady } from '../errors/pending.ts'
import { includeInResult } from '../errors/result-parts.ts'
import { BARE, SentNode } from '../nodes/node.ts'
import { isEmptyList } from '../nodes/value-node.ts'
import { JsonNumber } from '../scalars/number.ts'
import type { Bind } from './bind.ts'
import { bindOption, type Choose, type OnWin, remembered, type UnionOption } from './union-memory.ts'

const NONE_FITS = breach('union.fit')

function kindOf(raw: unknown): SentKind {
  if (typeof raw !== 'object') {
    if (typeof raw === 'number' || typeof raw === 'bigint') return 'number'
    return typeof raw === 'boolean' ? 'boolean' : typeof raw === 'string' || raw === BARE ? 'text' : 'object'
  }
  if (raw === null) return 'null'
  if (Array.isArray(raw)) return 'list'
  if (Object.getPrototypeOf(raw) === Object.prototype) return 'object'
  if (raw instanceof SentNode) {
    const structure = raw.structure()
    if (structure !== 'scalar') return structure
    return raw.value() instanceof Blob ? 'file' : 'text'
  }
  if (raw instanceof JsonNumber) return 'number'
  // A decoder may give these for what JSON has as text.
  if (raw instanceof Date || ArrayBuffer.isView(raw)) return 'text'
  return raw instanceof Blob ? 'file' : 'object'
}

/** The options for one kind of value: those that are `tried`, in order, and those of them that are `meant` for it. */
interface Shortlist {
  readonly kind: SentKind
  readonly tried: readonly UnionOption[]
  readonly meant: readonly UnionOption[]
}

function shortlistFor(kind: SentKind, options: readonly UnionOption[], isLoose: boolean): Shortlist {
  const meant = options.filter(({ kinds }) => kinds.includes(kind))
  if (!isLoose) return { kind, tried: meant, meant }
  return { kind, tried: kind === 'text' ? options : [...new Set([...meant, ...options])], meant }
}

/** The search for the option that fits one value. */
class Search {
  private readonly raw: unknown
  private readonly shortlist: Shortlist
  private readonly onWin: OnWin | undefined
  /** What the union gives if no further option fits. */
  private outcome: unknown

  constructor(raw: unknown, shortlist: Shortlist, failure: Failure, onWin: OnWin | undefined) {
    this.raw = raw
    this.shortlist = shortlist
    this.outcome = failure
    this.onWin = onWin
  }

  tryFrom(start: number): unknown {
    const { tried } = this.shortlist
    for (let index = start; index < tried.length; index++) {
      const option = tried[index] as UnionOption
      const isSoleChoice = this.isSoleChoice(option)
      if (!isSoleChoice && option.rulesOut?.(this.raw)) continue
      const trial = current.budget.trial(!isSoleChoice)
      const result = within(trial, bindOption, option, this.raw)
      if (result instanceof Pending) return this.resume(result, option, trial, index)
      if (this.endsWith(result, option, trial)) break
    }
    return this.outcome
  }

  private resume(pending: Pending, option: UnionOption, trial: Budget, index: number): unknown {
    return whenReady(pending, (result) =>
      this.endsWith(result, option, trial) ? this.outcome : this.tryFrom(index + 1),
    )
  }

  private isSoleChoice(option: UnionOption): boolean {
    const { meant } = this.shortlist
    return meant.length === 1 && option === meant[0]
  }

  /** Takes note of what an option has given, and tells whether the search is over. */
  private endsWith(result: unknown, option: UnionOption, trial: Budget): boolean {
    // A list has taken a blank object for its one item, and dropped that. The object is absent, and no empty list.
    if (this.outcome === ABSENT && this.shortlist.kind === 'object' && isEmptyList(result)) return false
    if (!(result instanceof Failure)) {
      includeInResult(trial)
      this.onWin?.(option, trial)
      this.outcome = asPresent(result)
      return true
    }
    // Nothing is wrong with it: it was not finished, as the request is refused anyway.
    if (trial.issues + result.uncounted === 0) {
      this.outcome = result
      return true
    }
    // Blank text that one option finds absent, and no other takes, is absent.
    if (result === ABSENT || this.outcome === ABSENT) this.outcome = ABSENT
    else if (this.isSoleChoice(option)) this.outcome = withIssues(result, trial.issues)
    // These are wrong with what was sent, whichever option was meant.
    else if (result.code === 'encoding' || (result.code === 'duplicate' && this.shortlist.meant.length === 0))
      this.outcome = result
    return false
  }
}

/**
 * With `isLoose`, as in the text formats, a value may stand for another kind: one text for a list, or for
 * an object in JSON. So every option is tried, in the order written for text, and else those of the right kind first.
 * `nests` says that it stands between other unions, where the work would double at every level.
 */
export function firstThatFits(options: readonly UnionOption[], isLoose: boolean, nests: boolean): Bind {
  const wrongKind = breach('union.type', { kinds: [...new Set(options.flatMap(({ kinds }) => kinds))] })
  const shortlists = new Map(SENT_KINDS.map((kind) => [kind, shortlistFor(kind, options, isLoose)]))
  const shortlistOf = (raw: unknown): Shortlist => shortlists.get(kindOf(raw)) as Shortlist

  const search = (raw: unknown, shortlist: Shortlist, onWin?: OnWin): unknown => {
    const result = new Search(raw, shortlist, shortlist.meant.length > 1 ? NONE_FITS : wrongKind, onWin).tryFrom(0)
    return result === ABSENT ? undefined : result
  }
  const choose: Choose = (raw, onWin) => search(raw, shortlistOf(raw), onWin)

  return (raw) => {
    if (current.budget.isSpent) return SKIPPED
    const shortlist = shortlistOf(raw)
    const { tried, meant } = shortlist
    // With no choice to make, there is nothing to take back and nothing to remember.
    if (tried.length === 1 && meant.length === 1) return asConverted(bindOption(tried[0] as UnionOption, raw))
    return nests && mayBindTwice(raw, shortlist) ? remembered(raw as object, choose) : search(raw, shortlist)
  }
}

/** Whether there is something inside the value that several options may each bind. */
function mayBindTwice(raw: unknown, { meant }: Shortlist): boolean {
  if (typeof raw !== 'object' || raw === null) return false
  // Only an option that is meant for a list looks inside one that has come as a list.
  if (Array.isArray(raw)) return raw.length > 0 && meant.length > 1
  for (const _ in raw) return true
  return false
}

/** What an option has given, in the terms of a converter. */
const asConverted = (result: unknown): unknown => (result === ABSENT ? undefined : asPresent(result))
