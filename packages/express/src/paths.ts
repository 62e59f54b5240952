/** Express's paths in OpenAPI's words. Each function gives `undefined` for a path that OpenAPI has none for. */
import type { Template } from '@roamer/core/internal'

/** Text, a param, or a part that may be left out. */
type Token =
  string | { readonly name: string; readonly pattern?: string | undefined; readonly isWildcard?: boolean } | Token[]

/** Express 5: `/users/:id`, `/files/*rest`, `/posts{/:page}`. */
export function templatesOf5(path: string): Template[] {
  const groups: Token[][] = [[]]
  for (const [text, escaped, sign, name] of path.matchAll(/\\(.)|([:*])("[^"]+"|[$\p{ID_Continue}]+)|./gsu)) {
    const tokens = groups.at(-1) as Token[]
    if (text === '{') {
      groups.push([])
      tokens.push(groups.at(-1) as Token[])
    } else if (text === '}') groups.pop()
    else if (name) tokens.push({ name: name.replaceAll('"', ''), isWildcard: sign === '*' })
    else tokens.push(escaped ?? text)
  }
  return templatesOf(groups[0] as Token[])
}

/** Express 4: `/users/:id(\d+)`, `/files/*`, `/posts/:page?`. The rest of its syntax is that of regular expressions. */
export function templatesOf4(path: string): Template[] | undefined {
  const tokens: Token[] = []
  let stars = 0
  for (const [text, escaped, before = '', name, pattern, optional] of path.matchAll(
    /\\(\W)|([/.])?:(\w+)(?:\((.*?)\))?(\?)?|./gs,
  )) {
    if (name) {
      const isWildcard = /^\.?[*+]$/.test(pattern ?? '')
      const param = [before, { name, isWildcard, pattern: isWildcard ? undefined : pattern }]
      tokens.push(...(optional ? [param] : param))
    } else if (text === '*') tokens.push({ name: stars++ === 0 ? '*' : String(stars - 1), isWildcard: stars === 1 })
    else if (/^[\\?+()[\]{}|^$]$/.test(text)) return undefined
    else tokens.push(escaped ?? text)
  }
  return templatesOf(tokens)
}

const MOUNT_END = /\\\/\?\(\?=\\\/\|\$\)$/
/** A param with what stands before it, as 4.18 and later versions compile it. */
const PARAM = /\(\?:(?:\\([/.]))?\(((?:\[\^\\?\/(?:\\\.)?\]\+\?)|[^()]*)\)\)(\?)?/g

/** Express 4 keeps a mount path only as the regular expression that it made of it, and the names of its params. */
export function mountPathsOf4(
  { source }: RegExp,
  keys: readonly { readonly name: string | number }[],
): string[] | undefined {
  const names = keys.map(({ name }) => name)
  const paths = source.split(/\|(?=\^)/).map((each) => {
    if (!each.startsWith('^') || !MOUNT_END.test(each)) return undefined
    return each
      .slice(1)
      .replace(MOUNT_END, '')
      .replace(PARAM, (_param, before = '', pattern: string, optional = '') => {
        const own = /^\[\^\\?\/(\\\.)?\]\+\?$/.test(pattern) ? '' : `(${pattern})`
        return `${before}:${names.shift()}${own}${optional}`
      })
      .replace(/\(\.\*\)$/, '*')
      .replaceAll('\\/', '/')
  })
  return paths.every((path) => path !== undefined) ? paths : undefined
}

/** One for each choice of the optional parts, the fullest first. */
function templatesOf(tokens: readonly Token[]): Template[] {
  return spellingsOf(tokens).map((spelling) => {
    const params = spelling.filter((token) => typeof token !== 'string')
    const path = spelling
      .map((token) => (typeof token === 'string' ? token.replace(/[{}]/, encodeURI) : `{${token.name}}`))
      .join('')
    return {
      path: path.startsWith('/') ? path : `/${path}`,
      patterns: Object.fromEntries(params.flatMap(({ name, pattern }) => (pattern ? [[name, pattern]] : []))),
      wildcard: params.find(({ isWildcard }) => isWildcard)?.name,
    }
  })
}

function spellingsOf(tokens: readonly Token[]): Exclude<Token, Token[]>[][] {
  let spellings: Exclude<Token, Token[]>[][] = [[]]
  for (const token of tokens) {
    const choices = Array.isArray(token) ? [...spellingsOf(token), []] : [[token]]
    spellings = spellings.flatMap((start) => choices.map((choice) => [...start, ...choice]))
  }
  return spellings
}
