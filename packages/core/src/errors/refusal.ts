/** Refusing a whole source at once, such as a body that cannot be decoded. */
import type { ParamsArgument, Rule } from './catalogue/index.ts'
import { RoamerError } from './errors.ts'
import { breach, type Failure } from './failure.ts'

/** The error for a source that breaks a rule. */
export function refusal<R extends Rule>(source: string, rule: R, ...params: ParamsArgument<R>): RoamerError {
  return refusalFor(source, breach(rule, ...params))
}

/** The error for a failure that stands for all of a source. */
export function refusalFor(source: string, failure: Failure): RoamerError {
  const { code, message } = failure
  return new RoamerError([{ field: '', source, name: '', code, message }], statusOf(source, failure))
}

function statusOf(source: string, { reason, code }: Failure): RoamerError['status'] {
  if (reason?.rule === 'limit.exceeded' && source === 'body') return 413
  return reason && code === 'unsupported_media_type' ? 415 : 400
}
