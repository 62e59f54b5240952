import { type Decoder, defineDecoder } from '../decoder.ts'
import { XmlNode } from './node.ts'
import { parseXml } from './parse.ts'

/** Decodes XML. The root's children and attributes are the fields, by local name. No DTD is ever read. */
export function xmlDecoder(
  options: {
    /** Default: `application/xml`, which also takes the suffix `+xml`, and `text/xml`. */
    readonly mediaTypes?: readonly string[]
  } = {},
): Decoder {
  const { mediaTypes = ['application/xml', 'text/xml'] } = options
  return defineDecoder({ format: 'xml', mediaTypes, textOnly: true }, () => ({
    // XML allows nothing before the declaration, but templates often leave a line break there.
    decodeText: (text, { limits }) => new XmlNode([parseXml(text, limits, { mayBeIndented: true })], 'root'),
  }))
}
