/** JSON Schema's patterns have no flags, and are read as if they had `u`. */

const TOKEN = /\[(?:\\.|[^\]\\])*\]|\(\?<\w+>|\\.|./gs
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz']

/** What only `u` gives a meaning, and what would need more than ASCII's two cases. */
const NEEDS_UNICODE = /\\[pPu]\{|[\u{10000}-\u{10ffff}]|\\u[dD][89a-fA-F]/u
const HARD_TO_FOLD = /[^ -~]|\\[1-9kcxu]|\(\?-?[ims]/

/** The pattern that matches what `regex` does, if one can be written. */
export function patternOf({ source, flags, ignoreCase, dotAll, multiline, unicode }: RegExp): string | undefined {
  const tokens: string[] = source.match(TOKEN) ?? []
  if (flags.includes('v') || (!unicode && NEEDS_UNICODE.test(source))) return undefined
  if (multiline && (tokens.includes('^') || tokens.includes('$'))) return undefined
  if (ignoreCase && (unicode || HARD_TO_FOLD.test(source))) return undefined
  const pattern = tokens
    .map((token) => {
      if (token.startsWith('(?<') && !source.includes('\\k')) return '('
      if (token === '.' && dotAll) return String.raw`[\s\S]`
      return withoutIdleEscapes(ignoreCase ? inBothCases(token) : token)
    })
    .join('')
  try {
    new RegExp(pattern, 'u')
    return pattern
  } catch {
    return undefined
  }
}

/** With `u`, it is an error to escape a character that needs none. */
function withoutIdleEscapes(token: string): string {
  if (token === '\\-') return '-'
  return token.replace(/\\(.)/gs, (escaped, char: string) => (/[ !"#%&',:;<=>@_`~]/.test(char) ? char : escaped))
}

function inBothCases(token: string): string {
  if (LETTERS.includes(token)) return `[${token.toUpperCase()}${token.toLowerCase()}]`
  const [, opening, members] = /^(\[\^?)(.*)\]$/.exec(token) ?? []
  if (!members) return token
  const [exact, folded] = ['', 'i'].map((flags) => new RegExp(`[${members.replace(/^\^/, '\\^')}]`, flags))
  const missing = LETTERS.map((letter) => (folded?.test(letter) && !exact?.test(letter) ? letter : ' ')).join('')
  const ranges = missing.replace(/([A-Z])[A-Z]+([A-Z])|([a-z])[a-z]+([a-z])/g, '$1$3-$2$4').replaceAll(' ', '')
  return `${opening}${ranges}${members.replace(/^-/, '\\-')}]`
}
