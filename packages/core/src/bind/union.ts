/** One of several types: the kind of value that was sent picks the options to try, and the first that fits wins. */

import { current, SKIPPED, within } from '../errors/budget.ts'
import type { SentKind } from '../errors/catalogue/fields.ts'
import { breach, Failure, withIssues } from '../errors/failure.ts'
import { asPresent, Pending, whenReady } from '../errors/pending.ts'
import { BARE, SentNode } from '../nodes/node.ts'
import { LongInteger } from '../scalars/number.ts'
import type { Bind } from './bind.ts'
import { remembered, type UnionOption } from './union-memory.ts'

const NONE_FITS = breach('union.fit')

function kindOf(raw: unknown): SentKind {
  if (raw instanceof SentNode) {
    const structure = raw.structure()
    if (structure !== 'scalar') return structure
    return raw.value() instanceof Blob ? 'file' : 'text'
  }
  if (typeof raw === 'string' || raw === BARE) return 'text'
  if (typeof raw === 'number' || typeof raw === 'bigint' || raw instanceof LongInteger) return 'number'
  if (typeof raw === 'boolean') return 'boolean'
  if (raw === null) return 'null'
  if (raw instanceof Blob) return 'file'
  return Array.isArray(raw) ? 'list' : 'object'
}

/**
 * With `isLoose`, as in the text formats, a value may stand for another kind: one text for a list, or for
 * an object in JSON. So every option is tried, in the order written for text, and else those of the right kind first.
 * `nests` says that it may be reached again for the same value, by another option of a union around it.
 */
export function firstThatFits(options: readonly UnionOption[], isLoose: boolean, nests: boolean): Bind {
  const wrongKind = breach('union.type', { kinds: [...new Set(options.flatMap(({ kinds }) => kinds))] })
  const plans = new Map<SentKind, { tried: readonly UnionOption[]; meant: readonly UnionOption[] }>()
  const planFor = (kind: SentKind): NonNullable<ReturnType<typeof plans.get>> => {
    const known = plans.get(kind)
    if (known) return known
    const meant = options.filter(({ kinds }) => kinds.includes(kind))
    const loosely = kind === 'text' ? options : [...new Set([...meant, ...options])]
    const plan = { tried: isLoose ? loosely : meant, meant }
    plans.set(kind, plan)
    return plan
  }

  const choose = (raw: unknown, onWin?: (option: UnionOption) => void): unknown => {
    const { tried, meant } = planFor(kindOf(raw))
    let failure = meant.length > 1 ? NONE_FITS : wrongKind
    let isAbsent = false
    const tryFrom = (start: number): unknown => {
      for (let index = start; index < tried.length; index++) {
        const option = tried[index] as UnionOption
        const trial = current.budget.trial()
        const converted = within(trial, option.convert, raw)
        isAbsent ||= converted === undefined
        if (converted === undefined) continue
        const judge = (ready: unknown): unknown => {
          if (!(ready instanceof Failure)) {
            onWin?.(option)
            return ready
          }
          if (meant.length === 1 && option === meant[0]) failure = withIssues(ready, trial.issues)
          else if (meant.length === 0 && ready.code === 'duplicate') failure = ready
          return tryFrom(index + 1)
        }
        const result = within(trial, option.finish, converted)
        return result instanceof Failure || result instanceof Pending
          ? whenReady(result, judge)
          : asPresent(judge(result))
      }
      return failure
    }
    const result = tryFrom(0)
    // Blank text that one option finds absent, and no other takes, is absent.
    return isAbsent && result instanceof Failure ? undefined : result
  }

  return (raw) => {
    if (current.budget.isSpent) return SKIPPED
    return nests && typeof raw === 'object' && raw !== null ? remembered(raw, choose) : choose(raw)
  }
}
