import { charsetNamed } from '../encoding/charset.ts'
import { formUnescaper } from '../encoding/percent.ts'
import { FormNode } from '../nodes/pairs/form-node.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import { checkedSeparator } from '../nodes/styles.ts'
import { type Decoder, defineDecoder } from './decoder.ts'

export const FORM_TYPE = 'application/x-www-form-urlencoded'

/** Decodes URL-encoded forms, by the same rules as a query. */
export function formDecoder(
  options: {
    /** Default: `application/x-www-form-urlencoded`. */
    readonly mediaTypes?: readonly string[]
    /** What lists are split on, escaped or not; `false` never splits. Default: an unescaped comma. */
    readonly separator?: string | false
  } = {},
): Decoder {
  const { mediaTypes = [FORM_TYPE] } = options
  const separator = checkedSeparator(options.separator)
  return defineDecoder({ format: 'form', mediaTypes, textOnly: true }, () => ({
    decodeText(text, { limits, parameters }) {
      const unescaper = formUnescaper(charsetNamed(parameters.get('charset') || 'utf-8'))
      return new FormNode(text, new PairSource('body', limits, separator, unescaper))
    },
  }))
}
