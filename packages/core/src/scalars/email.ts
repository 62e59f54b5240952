import { breach, type Failure } from '../errors/failure.ts'
import type { Medium } from './kind.ts'

const NOT_AN_ADDRESS = breach('string.email')
const LOST_PLUS = breach('string.emailPlus')

/** The longest address that SMTP can carry. It also bounds the work of the pattern. */
const MAX_LENGTH = 254

const LETTER = String.raw`\p{L}\p{M}\p{N}`
const ATOM = `[${LETTER}!#$%&'*+/=?^_\`{|}~-]+`
const LABEL = `(?!-)[${LETTER}-]{1,63}(?<!-)`
/** The domain has a dot and is no IP address. Quoted names and comments are left out, as in HTML's own input. */
const ADDRESS = new RegExp(String.raw`^${ATOM}(?:\.${ATOM})*@(?:${LABEL}\.)+(?!\d+$)${LABEL}$`, 'u')
/** Some letters and marks have no shape, and would make two addresses look alike. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u

/** Most addresses are of this narrower kind, which takes a third of the time to test. */
const PLAIN_ADDRESS = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-zA-Z\d]+\.)+[a-zA-Z]+$/
/** An address that is no longer than this has no label of more than 63 characters. */
const SHORT = 64

function isAddress(text: string): boolean {
  if (text.length <= SHORT && PLAIN_ADDRESS.test(text)) return true
  return text.length <= MAX_LENGTH && ADDRESS.test(text) && !INVISIBLE.test(text)
}

/** Makes the test of an email address, which gives its failure if it has one. */
export function emailTest({ plusIsSpace }: Medium): (text: string) => Failure | undefined {
  return (text) => {
    if (isAddress(text)) return undefined
    return plusIsSpace && isAddress(text.replaceAll(' ', '+')) ? LOST_PLUS : NOT_AN_ADDRESS
  }
}
