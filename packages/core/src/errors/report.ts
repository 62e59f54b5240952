import { mistakeIn } from './errors.ts'
import { type Failure, failedMembers, MISTAKE, type Origin, ownBranch } from './failure.ts'
import type { Finding } from './finding.ts'
import { type Issue, MAX_ISSUES, pathOfName } from './issue.ts'

/** Record keys and unknown keys come from the client, and must not inflate the answer. */
const MAX_KEY_LENGTH = 100

type Position = Pick<Issue, 'field' | 'source' | 'name'> & { readonly path: readonly (string | number)[] }

const TOP: Position = { field: '', source: 'request', name: '', path: [] }

/** Finds the source and wire name of a top-level key. */
export type Locate = (key: string) => Origin | undefined

/** Flattens a tree of failures into issues with full paths. */
export function listFindings(root: Failure, locate: Locate): Finding[] {
  const findings: Finding[] = []
  collect(root.branches ? root : failedMembers([ownBranch(root)]), TOP, locate, findings)
  return findings
}

function collect(failure: Failure, at: Position, locate: Locate, findings: Finding[]): void {
  if (!failure.branches) {
    const { code, message, blamed, reason, status, cause } = failure
    if (code === MISTAKE) throw mistakeIn(at.field, message)
    const { field, source, name, path } = blamed === undefined ? at : positionOf(blamed, at, locate)
    findings.push({ issue: { field, source, name, code, message }, reason, status, path, cause })
    return
  }
  for (const branch of failure.branches) {
    if (findings.length >= MAX_ISSUES) return
    const { name, source = at.source } = branch.failure.origin ?? branch
    // A field that takes a whole source has no name there, but a record may well have an empty key.
    const isStep = name !== '' || (branch.key === '' && !branch.isOwn)
    const path = isStep ? [...at.path, shortened(name)] : at.path
    const inner = { field: extend(at.field, branch.key), source, name: extend(at.name, name), path }
    collect(branch.failure, inner, locate, findings)
  }
}

/** A `FieldError` names a path from the top of the result, or else a member of the checked value. */
function positionOf(field: string, at: Position, locate: Locate): Position {
  const key = locate(field) ? field : field.replace(/[.[].*/s, '')
  const origin = locate(key)
  if (!origin) {
    const path = [...at.path, ...pathOfName(field)]
    return { field: extend(at.field, field), source: at.source, name: extend(at.name, field), path }
  }
  const below = field.slice(key.length)
  // A field that takes a whole source, such as the `body` of `r.request`, has no name in it.
  const name = origin.name === '' ? below.replace(/^\./, '') : origin.name + below
  const path = [...(origin.name === '' ? [] : [origin.name]), ...pathOfName(below)]
  return { field, source: origin.source ?? at.source, name, path }
}

function extend(path: string, step: string | number): string {
  if (typeof step === 'number') return `${path}[${step}]`
  const key = shortened(step)
  return path && key ? `${path}.${key}` : path + key
}

function shortened(step: string | number): string | number {
  return typeof step === 'string' && step.length > MAX_KEY_LENGTH ? `${step.slice(0, MAX_KEY_LENGTH)}…` : step
}
