/** A header such as `Content-Type` or `Content-Disposition`. */
export interface HeaderValue {
  /** In lower case, without the parameters. */
  readonly value: string
  /** By name in lower case, unquoted. The first of a name wins. */
  readonly parameters: ReadonlyMap<string, string>
}

// Browsers leave a backslash in a file name as it is, where other clients escape with it. So a quote
// only closes the string if the parameter ends there, and only `\"` and `\\` count as escapes.
const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:\\.|[^"\\])*\\?)"(?=\s*(?:;|$))|([^;]*))/gs

export function parseHeaderValue(header: string): HeaderValue {
  const parameters = new Map<string, string>()
  const end = header.indexOf(';')
  if (end === -1) return { value: header.trim().toLowerCase(), parameters }
  PARAMETER.lastIndex = end
  for (let match = PARAMETER.exec(header); match; match = PARAMETER.exec(header)) {
    const [, name = '', quoted, token = ''] = match
    const value = quoted?.includes('\\') ? quoted.replace(/\\(["\\])/g, '$1') : (quoted ?? token.trim())
    if (!parameters.has(name.toLowerCase())) parameters.set(name.toLowerCase(), value)
  }
  return { value: header.slice(0, end).trim().toLowerCase(), parameters }
}

/** Whether a lower-case media type fits `pattern`, in which `*` stands for any text. */
export function matchesMediaType(pattern: string, mediaType: string): boolean {
  const [start = '', ...rest] = pattern.toLowerCase().split('*')
  if (rest.length === 0) return start === mediaType
  return mediaType.startsWith(start) && mediaType.endsWith(rest.at(-1) as string)
}

/** The type that a structured suffix stands for: `application/json` for `application/ld+json`. */
export function suffixType(mediaType: string): string | undefined {
  const plus = mediaType.lastIndexOf('+')
  return plus === -1 ? undefined : `application/${mediaType.slice(plus + 1)}`
}
