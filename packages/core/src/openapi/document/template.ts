/** A route's path in OpenAPI's words. */

/** One of the paths that a framework's path stands for. One with an optional part stands for several. */
export interface Template {
  /** Such as `/users/{id}`. */
  readonly path: string
  /** The regular expressions that params must match in full, by name. */
  readonly patterns?: Readonly<Record<string, string>> | undefined
  /** The param that takes several segments. Fields also know it as `'*'`. */
  readonly wildcard?: string | undefined
}

export const paramsIn = (path: string): string[] => [...path.matchAll(/\{([^}]+)\}/g)].map(([, name]) => name as string)

/** A path below another. */
export function joinTemplates(above: Template, below: Template): Template {
  const path = above.path.replace(/\/$/, '') + (below.path === '/' ? '' : below.path)
  return {
    path: path || '/',
    patterns: { ...above.patterns, ...below.patterns },
    wildcard: below.wildcard ?? above.wildcard,
  }
}

const segmentsOf = (path: string): string[] => path.replace(/\/$/, '').split('/')

/**
 * Whether every request for `route` also matches `scope`, or with `isPrefix` starts like it. If so,
 * gives the route's names for the scope's params.
 */
export function covering(scope: Template, isPrefix: boolean, route: Template): Record<string, string> | undefined {
  const [wanted, found] = [segmentsOf(scope.path), segmentsOf(route.path)]
  const names: Record<string, string> = {}
  for (const [index, segment] of wanted.entries()) {
    const other = found[index]
    const [start, end] = segment.split(`{${scope.wildcard}}`)
    if (end === '' && index === wanted.length - 1) {
      // Only a wildcard for all paths also takes the root.
      const takesRest = other === undefined ? isPrefix || index === 1 : other.startsWith(start as string)
      return takesRest ? names : undefined
    }
    if (other === undefined || !takes(segment, other, scope.patterns ?? {})) return undefined
    const theirs = paramsIn(other)
    for (const [at, name] of paramsIn(segment).entries()) if (theirs[at]) names[name] = theirs[at]
  }
  return isPrefix || wanted.length === found.length ? names : undefined
}

function takes(segment: string, other: string, patterns: Readonly<Record<string, string>>): boolean {
  const unnamed = (text: string): string => text.replace(/\{[^}]+\}/g, '{}')
  if (unnamed(segment) === unnamed(other)) return true
  if (unnamed(segment) !== '{}') return false
  const pattern = patterns[segment.slice(1, -1)]
  return pattern === undefined || new RegExp(`^(?:${pattern})$`).test(other)
}
