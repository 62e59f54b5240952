/**
 * A URL stays as it was sent, so every reader of it must find the same place. What a browser's
 * parser would quietly repair is refused: `http:/a`, `http://a\b`, `http://0x7f.1`, a tab in a name.
 */
import { breach, type Failure } from '../errors/failure.ts'
import type { StringType } from '../model/def.ts'
import type { Medium } from './kind.ts'

const NOT_A_URL = breach('string.url')
const HAS_SPACE = breach('string.urlSpace')
const LOST_PLUS = breach('string.urlPlus')

const SCHEME = /^[a-z][a-z\d+.-]*(?=:)/i
/** What a parser would drop or escape wherever it stands. */
const NEVER_IN_A_URL = /[\s"<>\p{Cc}\p{Cs}]/u
const BACKSLASH_BEFORE_QUERY = /^[^?#\\]*\\/

/** The schemes for which a parser finds and rewrites a host, with or without the two slashes. */
const WITH_HOST = new Set(['http', 'https', 'ws', 'wss', 'ftp', 'file'])
const AUTHORITY = /^[^:]+:\/\/(?:[^@/?#]*@)?(?<host>\[[\da-f:.]+\]|[^:@/?#]*)(?::(?<port>\d*))?(?:[/?#]|$)/i

/** The longest name in the DNS, with its last dot. Punycode takes more than linear time. */
const MAX_HOST_LENGTH = 254
const MAX_PORT = 65_535
const HOST_NAME = /^(?:[\w\u0080-\uffff-]+(?:\.|$))+$/
const NOT_ASCII = /[\u0080-\uffff]/
/** What a parser drops from a name, or takes for a dot. */
const REWRITTEN = /[\p{Default_Ignorable_Code_Point}\u3002]/u
/** Persian and the scripts of India spell words with zero-width joiners, and there a parser keeps them. */
const JOINER_IN_A_WORD = /(?<=[\u0620-\u0dff])[\u200c\u200d]/g
/** From Armenian to Tibetan, what NFKC takes apart is an everyday letter, such as Thai's `ำ`, and no look-alike of another. */
const EVERYDAY_LETTERS = /[\u0530-\u0fff]/g

/** The schemes that a field takes, in small letters and with no colon. */
export function protocolsOf({ protocols = ['http', 'https'] }: StringType): string[] {
  return protocols.map((protocol) => protocol.toLowerCase().replace(/:$/, ''))
}

/** What is wrong with the option `protocols`, if anything. */
export function protocolsMistake(protocols: unknown): string | false {
  const isScheme = (each: unknown): boolean => typeof each === 'string' && /^[a-z][a-z\d+.-]*:?$/i.test(each)
  const isValid = Array.isArray(protocols) && protocols.length > 0 && protocols.every(isScheme)
  return !isValid && "protocols lists schemes, such as ['https']."
}

/** Makes the test of a URL, which gives its failure if it has one. */
export function urlTest(type: StringType, { plusIsSpace }: Medium): (text: string) => Failure | undefined {
  const protocols = protocolsOf(type)
  const wrongProtocol = breach('string.urlProtocol', { protocols })
  return (text) => {
    const scheme = SCHEME.exec(text)?.[0].toLowerCase()
    if (scheme === undefined) return NOT_A_URL
    if (!protocols.includes(scheme)) return wrongProtocol
    if (text.includes(' ')) return plusIsSpace ? LOST_PLUS : HAS_SPACE
    return isWellFormed(text, scheme) ? undefined : NOT_A_URL
  }
}

function isWellFormed(text: string, scheme: string): boolean {
  if (NEVER_IN_A_URL.test(text) || BACKSLASH_BEFORE_QUERY.test(text)) return false
  if (!WITH_HOST.has(scheme)) return text.length > scheme.length + 1 && URL.parse(text) !== null
  const { host, port = '' } = AUTHORITY.exec(text)?.groups ?? {}
  if (host === undefined || Number(port) > MAX_PORT) return false
  if (scheme === 'file') return (host === '' || isHost(host)) && URL.parse(text) !== null
  return isHost(host)
}

/** Whether a parser takes the host for what it says. */
function isHost(host: string): boolean {
  if (host.length > MAX_HOST_LENGTH) return false
  if (host.startsWith('[')) return parsedHost(host) !== undefined
  if (!HOST_NAME.test(host)) return false
  if (!NOT_ASCII.test(host)) return parsedHost(host) === host.toLowerCase()
  if (REWRITTEN.test(host.replace(JOINER_IN_A_WORD, ''))) return false
  const rest = host.replace(EVERYDAY_LETTERS, '')
  return rest.normalize('NFKC') === rest.normalize('NFC') && parsedHost(host) !== undefined
}

const parsedHost = (host: string): string | undefined => URL.parse(`http://${host}`)?.hostname
