/** The token of `Authorization: Bearer` (RFC 6750). */
import { breach, type Failure } from '../errors/failure.ts'

const MALFORMED = breach('bearer.malformed')

/** Wider than the RFC's token, as real ones hold `|` and `:`. A comma would be where two header lines were joined. */
const CREDENTIALS = /^bearer +([!-+\--~]+)$/i

export const NO_TOKEN: Failure = Object.assign(breach('bearer.missing'), { status: 401 })

/** The token, or `undefined` if the header is absent or of another scheme. */
export function bearerToken(header: string | undefined): string | Failure | undefined {
  const sent = header?.trim() ?? ''
  return CREDENTIALS.exec(sent)?.[1] ?? (/^bearer(\s|$)/i.test(sent) ? MALFORMED : undefined)
}
