/** One of several types: the kind of value that was sent picks the options to try, and the first that fits wins. */

import { SKIPPED } from '../errors/budget.ts'
import { SENT_KINDS, type SentKind } from '../errors/catalogue/fields.ts'
import { current, within } from '../errors/current.ts'
import { breach, Failure, withIssues } from '../errors/failure.ts'
import { ABSENT, asPresent, whenReady } from '../errors/pending.ts'
import { includeInResult } from '../errors/result-parts.ts'
import { BARE, SentNode } from '../nodes/node.ts'
import { LongInteger } from '../scalars/number.ts'
import type { Bind } from './bind.ts'
import { bindOption, type Choose, remembered, type UnionOption } from './union-memory.ts'

const NONE_FITS = breach('union.fit')

function kindOf(raw: unknown): SentKind {
  if (raw instanceof SentNode) {
    const structure = raw.structure()
    if (structure !== 'scalar') return structure
    return raw.value() instanceof Blob ? 'file' : 'text'
  }
  if (typeof raw === 'string' || raw === BARE) return 'text'
  // A decoder may give these for what JSON has as text.
  if (raw instanceof Date || ArrayBuffer.isView(raw)) return 'text'
  if (typeof raw === 'number' || typeof raw === 'bigint' || raw instanceof LongInteger) return 'number'
  if (typeof raw === 'boolean') return 'boolean'
  if (raw === null) return 'null'
  if (raw instanceof Blob) return 'file'
  return Array.isArray(raw) ? 'list' : 'object'
}

/** The options for one kind of value: those that are `tried`, in order, and those of them that are `meant` for it. */
interface Shortlist {
  readonly tried: readonly UnionOption[]
  readonly meant: readonly UnionOption[]
}

function shortlistFor(kind: SentKind, options: readonly UnionOption[], isLoose: boolean): Shortlist {
  const meant = options.filter(({ kinds }) => kinds.includes(kind))
  if (!isLoose) return { tried: meant, meant }
  return { tried: kind === 'text' ? options : [...new Set([...meant, ...options])], meant }
}

/**
 * With `isLoose`, as in the text formats, a value may stand for another kind: one text for a list, or for
 * an object in JSON. So every option is tried, in the order written for text, and else those of the right kind first.
 * `nests` says that it stands between other unions, where the work would double at every level.
 */
export function firstThatFits(options: readonly UnionOption[], isLoose: boolean, nests: boolean): Bind {
  const wrongKind = breach('union.type', { kinds: [...new Set(options.flatMap(({ kinds }) => kinds))] })
  const shortlists = new Map(SENT_KINDS.map((kind) => [kind, shortlistFor(kind, options, isLoose)]))

  const choose: Choose = (raw, onWin) => {
    const { tried, meant } = shortlists.get(kindOf(raw)) as Shortlist
    let failure = meant.length > 1 ? NONE_FITS : wrongKind
    const tryFrom = (index: number): unknown => {
      const option = tried[index]
      if (!option) return failure
      const isSoleChoice = meant.length === 1 && option === meant[0]
      const trial = current.budget.trial(!isSoleChoice)
      return whenReady(within(trial, bindOption, option, raw), (result) => {
        if (!(result instanceof Failure)) {
          includeInResult(trial)
          onWin?.(option, trial)
          return asPresent(result)
        }
        // Nothing is wrong with it: it was not finished, as the request is refused anyway.
        if (trial.issues + result.uncounted === 0) return result
        // Blank text that one option finds absent, and no other takes, is absent.
        if (result === ABSENT || failure === ABSENT) failure = ABSENT
        else if (isSoleChoice) failure = withIssues(result, trial.issues)
        else if (meant.length === 0 && result.code === 'duplicate') failure = result
        return tryFrom(index + 1)
      })
    }
    const result = tryFrom(0)
    return result === ABSENT ? undefined : result
  }

  return (raw) => {
    if (current.budget.isSpent) return SKIPPED
    return nests && typeof raw === 'object' && raw !== null ? remembered(raw, choose) : choose(raw)
  }
}
