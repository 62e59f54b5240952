/**
 * What the unions of one request have worked out. Without it, each option would bind a nested union
 * again, which doubles the work at every level.
 */
import type { Budget } from '../errors/budget.ts'
import type { SentKind } from '../errors/catalogue/fields.ts'
import { PerRequest } from '../errors/current.ts'
import { ABSENT, asPresent, Pending, whenConverted } from '../errors/pending.ts'
import { includeInResult } from '../errors/result-parts.ts'
import type { Step } from '../model/steps.ts'
import { SentNode } from '../nodes/node.ts'
import type { Bind } from './bind.ts'

export interface UnionOption {
  readonly convert: Bind
  readonly finish: Bind
  /** The kinds of value that it is meant for. */
  readonly kinds: readonly SentKind[]
  /** Tells at a glance that a value cannot fit, which saves trying it. */
  readonly rulesOut: ((raw: unknown) => boolean) | undefined
}

/** Gives the option's value, a `Failure` or a `Pending`. What it finds absent is `ABSENT`. */
export function bindOption({ convert, finish }: UnionOption, raw: unknown): unknown {
  const converted = convert(raw)
  if (converted instanceof Pending) return finishLater(converted, finish)
  return converted === undefined ? ABSENT : finish(converted)
}

function finishLater(converted: Pending, finish: Bind): unknown {
  return whenConverted(converted, (value) => (value === undefined ? ABSENT : finish(value)))
}

export type OnWin = (option: UnionOption, trial: Budget) => void
export type Choose = (raw: unknown, onWin: OnWin) => unknown

/** What one union made of one list or object. The outcomes of one key form a chain. */
interface Outcome {
  readonly choose: Choose
  readonly position: string | undefined
  readonly next: Outcome | undefined
  result: unknown
  winner: UnionOption | undefined
  /** {@link Memory.changes} when `result` was made. */
  changes: number
}

interface Memory {
  readonly outcomes: Map<object, Outcome>
  /** How often a formatter or transform of the user's has had a list or an object in hand. */
  changes: number
}

const MEMORY = new PerRequest<Memory>()

function memory(): Memory {
  return MEMORY.get() ?? MEMORY.set({ outcomes: new Map(), changes: 0 })
}

/** A step on a list or an object, made to tell the unions inside that their results may have been changed. */
export function notingChanges(step: Step): Step {
  if (step.role === 'check' || !step.isCustom) return step
  const apply: Step['apply'] = (value, zone) => {
    memory().changes++
    return step.apply(value, zone)
  }
  return { ...step, apply }
}

/**
 * Chooses once for each value. A result is handed out again only if no losing option can have changed
 * it since. Otherwise it is made anew, by the option that is known to win.
 */
export function remembered(raw: object, choose: Choose): unknown {
  const known = memory()
  const [key, position] = raw instanceof SentNode ? raw.identity() : [raw]
  const next = known.outcomes.get(key)
  for (let outcome = next; outcome; outcome = outcome.next) {
    if (outcome.choose !== choose || outcome.position !== position) continue
    const { result, winner, changes } = outcome
    includeInResult(outcome)
    return !winner || changes === known.changes ? result : asPresent(bindOption(winner, raw))
  }
  const outcome: Outcome = { choose, position, next, result: undefined, winner: undefined, changes: 0 }
  known.outcomes.set(key, outcome)
  outcome.result = choose(raw, (winner, trial) => {
    includeInResult(trial, outcome)
    outcome.winner = winner
    outcome.changes = known.changes
  })
  return outcome.result
}
