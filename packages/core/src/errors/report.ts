import { mistakeIn } from './errors.ts'
import { type Failure, failedMembers, MISTAKE, type Origin } from './failure.ts'
import type { Finding } from './finding.ts'
import { type Issue, MAX_ISSUES } from './issue.ts'

/** Record keys and unknown keys come from the client, and must not inflate the answer. */
const MAX_KEY_LENGTH = 100

type Position = Pick<Issue, 'field' | 'source' | 'name'>

const TOP: Position = { field: '', source: 'request', name: '' }

/** Finds the source and wire name of a top-level key. */
export type Locate = (key: string) => Origin | undefined

/** Flattens a tree of failures into issues with full paths. */
export function listFindings(root: Failure, locate: Locate): Finding[] {
  const findings: Finding[] = []
  collect(root.branches ? root : failedMembers([{ key: '', name: '', failure: root }]), TOP, locate, findings)
  return findings
}

function collect(failure: Failure, at: Position, locate: Locate, findings: Finding[]): void {
  if (!failure.branches) {
    const { code, message, blamed, reason, status } = failure
    if (code === MISTAKE) throw mistakeIn(at.field, message)
    const { field, source, name } = blamed === undefined ? at : positionOf(blamed, at, locate)
    findings.push({ issue: { field, source, name, code, message }, reason, status })
    return
  }
  for (const branch of failure.branches) {
    if (findings.length >= MAX_ISSUES) return
    const { name, source = at.source } = branch.failure.origin ?? branch
    const inner = { field: extend(at.field, branch.key), source, name: extend(at.name, name) }
    collect(branch.failure, inner, locate, findings)
  }
}

/** A `FieldError` names a path from the top of the result, or else a member of the checked value. */
function positionOf(field: string, at: Position, locate: Locate): Position {
  const key = locate(field) ? field : field.replace(/[.[].*/s, '')
  const origin = locate(key)
  if (!origin) return { field: extend(at.field, field), source: at.source, name: extend(at.name, field) }
  return { field, source: origin.source ?? at.source, name: origin.name + field.slice(key.length) }
}

function extend(path: string, step: string | number): string {
  if (typeof step === 'number') return `${path}[${step}]`
  const key = step.length > MAX_KEY_LENGTH ? `${step.slice(0, MAX_KEY_LENGTH)}…` : step
  return path && key ? `${path}.${key}` : path + key
}
