/** From the bound fields to the outcome: the `after` hooks, or the error. */

import { withUnknownKeys } from '../bind/settle.ts'
import type { UnknownKeys } from '../compile/parsers.ts'
import { type BindRoot, originOf, type RootCompiler } from '../compile/root.ts'
import { RoamerError } from '../errors/errors.ts'
import { Failure, failedMembers, Unbound } from '../errors/failure.ts'
import { type Issue, MAX_ISSUES } from '../errors/issue.ts'
import { attempt, awaitable, Pending } from '../errors/pending.ts'
import { listIssues } from '../errors/report.ts'
import type { SchemaDef } from '../model/def.ts'
import type { RoamerRequest } from '../request/request.ts'

export class Conclusion {
  private readonly after: SchemaDef['after']
  private readonly root: RootCompiler
  private besideBody: BindRoot | undefined

  constructor(after: SchemaDef['after'], root: RootCompiler) {
    this.after = after
    this.root = root
  }

  /** Gives the result or a promise of it, or throws. */
  of(bound: unknown, unknown: UnknownKeys | undefined, request: RoamerRequest): unknown {
    if (unknown === undefined && this.after.length === 0 && !(bound instanceof Unbound)) return bound
    return this.from(0, refuseUnknown(bound, unknown), request)
  }

  /** A body that cannot be read says nothing about the other sources, so their issues are listed too. */
  async withOtherIssues(
    error: RoamerError,
    slots: readonly unknown[],
    unknown: UnknownKeys | undefined,
  ): Promise<never> {
    this.besideBody ??= this.root.besideBody()
    const others = await awaitable(refuseUnknown(this.besideBody(undefined, slots), unknown))
    throw others instanceof Failure
      ? new RoamerError([...error.issues, ...this.issuesOf(others)].slice(0, MAX_ISSUES))
      : error
  }

  /** Runs the hooks from `index` on. */
  private from(index: number, result: unknown, request: RoamerRequest): unknown {
    if (result instanceof Pending) return result.promise.then((ready) => this.from(index, ready, request))
    if (result instanceof Failure) throw new RoamerError(this.issuesOf(result))
    const after = this.after[index]
    if (!after) return result
    const next = attempt((value) => after(value as never, request), result)
    return this.from(index + 1, next, request)
  }

  private issuesOf(failure: Failure): Issue[] {
    return listIssues(failure.branches ? failure : failedMembers([{ key: '', name: '', failure }]), (key) => {
      const field = this.root.layout.fields.find((each) => each.key === key)
      return field && originOf(field)
    })
  }
}

function refuseUnknown(bound: unknown, unknown: UnknownKeys = []): unknown {
  return unknown.reduce((result, { source, keys }) => withUnknownKeys(result, keys, source), bound)
}
