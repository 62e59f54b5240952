/** Reads a URL whose path is a route of Express, Fastify, Hono or OpenAPI. */

export interface Param {
  /** `'*'` for a wildcard with no name. */
  readonly name: string
  /** It spans segments. */
  readonly wildcard: boolean
  /** The route also matches if it is empty. */
  readonly mayBeEmpty: boolean
  /** Set if it is optional: the text before and after it, which goes when it does. */
  readonly around?: readonly [string, string]
}

export interface Template {
  /** The scheme, host and port, which hold no params. */
  readonly origin: string
  readonly path: readonly (string | Param)[]
  /** With its `?`, or empty. */
  readonly query: string
  readonly hash: string
}

const NAME = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`
/** Express 5's optional group, such as `{/:id}` or `{*rest}`. */
const GROUP = String.raw`\{(?<before>[^{}:*()[\]\\]*)(?<sigil>[:*])(?<inner>${NAME})(?<after>[^{}]*)\}`
const UNNAMED_GROUP = GROUP.replace(/\?<\w+>/g, '?:')
/** Hono's `{regex}`, or the `(regex)` of Fastify and Express 4. */
const PATTERN = String.raw`(?!${UNNAMED_GROUP})\{(?:[^{}]|\{[^{}]*\})*\}|\((?:[^()]|\([^()]*\))*\)`
/** A `?` with something after it starts the query. */
const OPTIONAL = String.raw`(?<optional>\?(?=[/?#]|$))?`

const TOKEN = new RegExp(
  [
    `(?<lead>/)?:(?<name>${NAME})(?<pattern>${PATTERN})?(?<repeat>[*+])?${OPTIONAL}`,
    GROUP,
    String.raw`\{(?<braced>[^{}/]+)\}`,
    String.raw`\*(?<star>${NAME})?`,
    String.raw`[:\\](?<escaped>:)`,
    '[^?#]',
  ].join('|'),
  'guy',
)

/** `names` are the params that the schema reads. Inside a segment any other `:word` is text, as in `/jobs:cancel`. */
export function parseTemplate(url: string, names: readonly string[]): Template {
  const origin = /^(?:[a-z][a-z\d+.-]*:)?\/\/[^/?#]*/i.exec(url)?.[0] ?? ''
  const tokens = [...url.slice(origin.length).matchAll(TOKEN)]
  const rest = url.slice(origin.length + tokens.reduce((length, [text]) => length + text.length, 0))
  const query = rest.replace(/#.*/s, '')
  return { origin, path: tokens.flatMap((token) => piecesOf(token, names)), query, hash: rest.slice(query.length) }
}

function piecesOf({ 0: text, groups = {} }: RegExpExecArray, names: readonly string[]): (string | Param)[] {
  const { lead = '', name, pattern = '', repeat, optional, before = '', sigil, inner, after = '', braced } = groups
  if (inner) return [{ name: inner, wildcard: sigil === '*', mayBeEmpty: false, around: [before, after] }]
  if (braced) return [{ name: braced, wildcard: false, mayBeEmpty: false }]
  if (text.startsWith('*')) return [{ name: groups.star ?? '*', wildcard: true, mayBeEmpty: text === '*' }]
  if (!name || !(lead || names.includes(name))) return [groups.escaped ?? text]
  const quantifier = repeat ?? /^.\.([*+])/.exec(pattern)?.[1]
  const param = { name, wildcard: quantifier !== undefined, mayBeEmpty: quantifier === '*' }
  return optional ? [{ ...param, around: [lead, ''] }] : [lead, param]
}
