/** What a `Content-Length` says, or NaN. For plain digits, a loop is several times as quick as `Number`. */
export function contentLength(header: string | undefined): number {
  if (typeof header !== 'string' || header.length > 9) return Number(header ?? Number.NaN)
  let length = 0
  for (let at = 0; at < header.length; at++) {
    const digit = header.charCodeAt(at) ^ 48
    if (digit > 9) return Number(header)
    length = length * 10 + digit
  }
  return length
}
