/** What `.message()` does to a field's own issues. */

import { Failure, failedMembers, Unbound, worded } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import type { FieldDef } from '../model/def.ts'
import { readMember } from '../support/own.ts'
import type { Bind } from './bind.ts'

type Texts = NonNullable<FieldDef['messages']>

export function reworded(failure: Failure, texts: Texts): Failure {
  const { branches, isWorded, code, uncounted, status } = failure
  if (!branches) {
    const text = (readMember(texts, code) as string | undefined) ?? texts['']
    return isWorded || text === undefined ? failure : Object.assign(worded(failure, text), { status })
  }
  const own = branches.map((each) => (each.isOwn ? { ...each, failure: reworded(each.failure, texts) } : each))
  return failedMembers(own, uncounted)
}

export function withMessages(finish: Bind, texts: Texts): Bind {
  const reword = (result: unknown): unknown => (result instanceof Failure ? reworded(result, texts) : result)
  return (value) => {
    const result = finish(value)
    return result instanceof Unbound ? whenReady(result, reword) : result
  }
}
