import { at, message, type Position } from './message.ts'

const CAUSES = {
  noRoot: 'expected the root element',
  afterRoot: 'nothing may follow the root element',
  closingTag: 'the closing tag does not match',
  openElement: 'an element is not closed',
  cdataEnd: 'write ]]> as ]]&gt;',
  openTag: 'expected the end of the tag',
  repeatedAttribute: 'an attribute is repeated',
  controlCharacter: 'a control character is not allowed',
  noName: 'expected a name',
  noEquals: 'expected =',
  noQuotes: 'expected a value in quotes',
  lessThan: 'write < as &lt;',
  character: 'no such character is allowed',
  entity: 'no such entity is known; write & as &amp;',
  dashes: 'a comment cannot hold --',
  declaration: 'the XML declaration is broken, or is not at the very start',
  openDoctype: 'the DOCTYPE has no end',
}

/** Why a text is not well-formed XML. */
export type XmlCause = keyof typeof CAUSES

const malformed = (position: Position, cause: string): string =>
  `The XML is not well-formed at ${at(position)}: ${cause}.`

export const XML = {
  'xml.syntax': message('malformed_body', (params: Position & { cause: XmlCause }) =>
    malformed(params, CAUSES[params.cause]),
  ),
  'xml.unclosed': message('malformed_body', (params: Position & { end: string }) =>
    malformed(params, `expected ${params.end}`),
  ),
  'xml.entity': message(
    'malformed_body',
    (position: Position) =>
      `The XML uses a DTD entity at ${at(position)}, but a DOCTYPE is never read. Send the entity's text in its place.`,
  ),
  'xml.children': message('invalid_type', 'Expected text, not child elements.'),
  'xml.text': message('invalid_type', 'Expected a list of elements, not text.'),
  'xml.repeated': message('duplicate', 'The element was sent more than once.'),
}
