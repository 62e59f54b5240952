/** One of several objects, told apart by a tag. */

import { current, within } from '../errors/current.ts'
import { breach, Failure, withIssues } from '../errors/failure.ts'
import { isObject } from '../nodes/value-node.ts'
import { readMember } from '../support/own.ts'
import type { Bind } from './bind.ts'

const TWO_TAGS = breach('variant.ambiguous')

/** The objects whose tags are read in the same way. */
export interface TagReader {
  /** Binds an object that has the tag alone, as an optional member. */
  readonly read: Bind
  readonly objects: ReadonlyMap<unknown, Bind>
}

/** Takes a JSON object whose tag is spelled as it was declared straight to its option. `bind` reads any other. */
export function byExactTag(name: string, { objects }: TagReader, bind: Bind): Bind {
  return (raw) => ((isObject(raw) && objects.get(readMember(raw, name))) || bind)(raw)
}

/** `untagged` binds a value in which no tag was sent. */
export function byTag(key: string, readers: readonly TagReader[], untagged: Bind): Bind {
  return (raw) => {
    let chosen: Bind | undefined
    let failure: Failure | undefined
    for (const { read, objects } of readers) {
      const trial = current.budget.trial()
      const tagged = within(trial, read, raw)
      if (tagged === undefined) return undefined
      if (tagged instanceof Failure) {
        failure ??= withIssues(tagged, trial.issues)
        continue
      }
      const bind = objects.get(readMember(tagged as object, key))
      if (bind && chosen) return TWO_TAGS
      chosen ??= bind
    }
    return chosen ? chosen(raw) : (failure ?? untagged(raw))
  }
}
