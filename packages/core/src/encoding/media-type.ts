/** A header such as `Content-Type` or `Content-Disposition`. */
export interface HeaderValue {
  /** In lower case, without the parameters. */
  readonly value: string
  /** By name in lower case, unquoted. The first of a name wins. */
  readonly parameters: ReadonlyMap<string, string>
}

/** After a quote: the end, or another parameter. */
const PARAMETER_ENDS = /\s*(?:$|;)/y
/** The same, unless what follows has a stray quote, and so is the rest of a file name. */
const FILE_NAME_ENDS = /\s*(?:$|;[^;="]*(?:[;=]|$))/y

export function parseHeaderValue(header: string): HeaderValue {
  const parameters = new Map<string, string>()
  const end = header.indexOf(';')
  if (end === -1) return { value: header.trim().toLowerCase(), parameters }
  let mayClose = true
  for (let at = end; at < header.length; ) {
    let equals = at + 1
    while (equals < header.length && header[equals] !== '=' && header[equals] !== ';') equals++
    const name = header
      .slice(at + 1, equals)
      .trim()
      .toLowerCase()
    at = equals
    if (header[equals] !== '=') continue
    let start = equals + 1
    while (header.charCodeAt(start) <= 32) start++
    const isQuoted: boolean = mayClose && header[start] === '"'
    const isFileName = name === 'filename' && !parameters.has(name)
    let close: number = isQuoted && isFileName ? closingQuote(header, start, FILE_NAME_ENDS) : -1
    if (isQuoted && close === -1) close = closingQuote(header, start, PARAMETER_ENDS)
    // If this text has no end, no later one has.
    if (isQuoted) mayClose = close !== -1
    at = Math.max(start, close)
    while (at < header.length && header[at] !== ';') at++
    if (name === '' || parameters.has(name)) continue
    parameters.set(name, close === -1 ? header.slice(start, at).trim() : unquoted(header.slice(start + 1, close)))
  }
  return { value: header.slice(0, end).trim().toLowerCase(), parameters }
}

const unquoted = (text: string): string => (text.includes('\\') ? text.replace(/\\(["\\])/g, '$1') : text)

/**
 * Browsers leave a backslash in a file name as it is, and old ones a quote too, where other clients escape
 * with a backslash. So a quote only closes the text if the parameter ends there, and `\"` does if no other can.
 */
function closingQuote(header: string, open: number, ends: RegExp): number {
  const endsAfter = (quote: number): boolean => {
    ends.lastIndex = quote + 1
    return ends.test(header)
  }
  let escaped = -1
  for (let at = open + 1; at < header.length; at++) {
    if (header[at] === '\\') {
      if (header[++at] === '"' && endsAfter(at)) escaped = at
    } else if (header[at] === '"') {
      if (endsAfter(at)) return at
      if (escaped !== -1) break
    }
  }
  return escaped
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

export const MULTIPART_TYPE = 'multipart/form-data'
