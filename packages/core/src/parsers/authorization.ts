/** The `Authorization` header, in the schemes Bearer (RFC 6750) and Basic (RFC 7617). */
import { breach, Failure } from '../errors/failure.ts'
import type { AuthScheme } from '../model/def.ts'
import { NOT_BASIC, parseBasic } from '../scalars/basic.ts'

/** Wider than the RFC's token, as real ones hold `|` and `:`. A comma would be where two header lines were joined. */
const TOKEN = /^ +([!-+\--~]+)$/

const MALFORMED: Readonly<Record<AuthScheme, Failure>> = { Bearer: breach('bearer.malformed'), Basic: NOT_BASIC }

export const NO_CREDENTIALS: Readonly<Record<AuthScheme, Failure>> = {
  Bearer: Object.assign(breach('bearer.missing'), { status: 401 }),
  Basic: Object.assign(breach('basic.missing'), { status: 401 }),
}

/** The token after the scheme's name, or `undefined` if the header is absent or of another scheme. */
export function tokenOf(scheme: AuthScheme, header: string | undefined): string | Failure | undefined {
  const sent = header?.trim() ?? ''
  const rest = sent.slice(scheme.length)
  if (sent.slice(0, scheme.length).toLowerCase() !== scheme.toLowerCase() || /^\S/.test(rest)) return undefined
  const token = TOKEN.exec(rest)?.[1]
  return token === undefined || (scheme === 'Basic' && parseBasic(token) instanceof Failure) ? MALFORMED[scheme] : token
}
