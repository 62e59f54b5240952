import { charsetNamed } from '../encoding/charset.ts'
import { latin1OfBytes } from '../encoding/latin1.ts'
import { formUnescaper, unescapeForm } from '../encoding/percent.ts'
import { FormNode } from '../nodes/pairs/form-node.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import { checkedSeparator } from '../nodes/styles.ts'
import { type Decoder, defineDecoder } from './decoder.ts'
import { type CharsetOptions, FormCharset } from './form-charset.ts'
import { refuseMislabelled } from './mislabelled.ts'

export const FORM_TYPE = 'application/x-www-form-urlencoded'

/** Decodes URL-encoded forms, by the same rules as a query. */
export function formDecoder(
  options: CharsetOptions & {
    /** Default: `application/x-www-form-urlencoded`. */
    readonly mediaTypes?: readonly string[]
    /** What lists are split on, escaped or not; `false` never splits. Default: an unescaped comma. */
    readonly separator?: string | false
  } = {},
): Decoder {
  const { mediaTypes = [FORM_TYPE] } = options
  const separator = checkedSeparator(options.separator)
  const charsets = new FormCharset(options)
  const pairs = pairsNamed(charsets.field)
  // No sender escapes these, and they are far quicker to look for.
  const letters = /[a-z\d]+/i.exec(charsets.field)?.[0] ?? ''

  const charsetIn = (text: string): string => {
    let charset: string | undefined
    if (!text.includes(letters)) return charsets.fallback
    for (const label of new Set(Array.from(text.matchAll(pairs), ([, value = '']) => value)))
      charset = charsets.declared(unescapeForm(label) ?? label, charset)
    return charset ?? charsets.fallback
  }

  // Only a byte that was sent unescaped needs the charset before the text is there.
  const charsetOf = (bytes: Uint8Array): string | undefined => {
    const charset = charsetIn(latin1OfBytes(bytes))
    return charset === 'utf-8' ? undefined : charset
  }

  return defineDecoder({ format: 'form', mediaTypes, textOnly: true }, (wanted) => {
    const hidesField = charsets.isHiddenFrom(wanted)
    return {
      charsetOf,
      decodeText(text, { limits, parameters }) {
        if (wanted.fields.length > 0) refuseMislabelled(text)
        const label = parameters.get('charset')
        const unescaper = formUnescaper(label ? charsetNamed(label) : charsetIn(text))
        const source = new PairSource('body', limits, separator, unescaper)
        return new FormNode(hidesField ? text.replace(pairs, '') : text, source)
      },
    }
  })
}

/** Finds the pairs with this key, however its signs are escaped, and captures their values. */
function pairsNamed(name: string): RegExp {
  const spellings = Array.from(name, (char) => {
    if (/[a-z\d]/i.test(char)) return char
    const code = char.codePointAt(0) as number
    const hex = code < 128 ? `%${code.toString(16).padStart(2, '0')}` : encodeURIComponent(char)
    const escaped = hex.replace(/[a-f]/gi, (digit) => `[${digit.toLowerCase()}${digit.toUpperCase()}]`)
    return `(?:\\u{${code.toString(16)}}|${escaped}${char === ' ' ? '|\\+' : ''})`
  })
  return new RegExp(`(?:^|&)${spellings.join('')}=([^&]*)`, 'gu')
}
