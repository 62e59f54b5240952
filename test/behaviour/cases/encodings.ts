// Charsets and compression.
import { r } from 'roamer'
import {
  bytes,
  type Case,
  form,
  gives,
  json,
  jsonText,
  MULTIPART,
  on,
  part,
  partsOf,
  refuses,
  typed,
  unsupported,
  xml,
} from '../case.ts'

const utf16le = (text: string) =>
  bytes(text.split('').flatMap((char) => [char.charCodeAt(0) & 255, char.charCodeAt(0) >> 8]))
const utf16be = (text: string) => utf16le(text).map((_, at, all) => all[at ^ 1])

const NAME = 'Zoë – 5€'
const LEGACY = bytes('Zo', [0xeb, 32, 0x96, 32, 53, 0x80])
const JSON_TEXT = `{\r\n  "name": "${NAME}"\r\n}\r\n`
const declared = (charset: string, name: string | Uint8Array) =>
  bytes(`<?xml version="1.0" encoding="${charset}"?>\r\n<a>\r\n<name>`, name, '</name>\r\n</a>\r\n')
const XML_16 = new TextDecoder().decode(declared('UTF-16', NAME))
const zoe = gives({ name: NAME })

export const encodings: Case[] = on(
  r.schema({ name: r.string() }, { accept: ['json', 'xml', 'form', 'multipart'] }),
  ['JSON with CRLF', jsonText(JSON_TEXT), zoe],
  ['JSON with a BOM', jsonText(`\ufeff${JSON_TEXT}`), zoe],
  ['JSON in UTF-16LE', jsonText(utf16le(`\ufeff${JSON_TEXT}`)), zoe],
  ['JSON in UTF-16BE', jsonText(utf16be(`\ufeff${JSON_TEXT}`)), zoe],
  ['JSON in declared UTF-16 with no BOM', typed('application/json; charset=utf-16be', utf16be(JSON_TEXT)), zoe],
  ['a BOM wins over the charset parameter', typed('application/json; charset=latin1', `\ufeff${JSON_TEXT}`), zoe],
  ['JSON in windows-1252', typed('application/json; charset=windows-1252', bytes('{"name":"', LEGACY, '"}')), zoe],
  [
    'latin1 is a label of windows-1252',
    typed('application/json;charset=ISO-8859-1', bytes('{"name":"', LEGACY, '"}')),
    zoe,
  ],
  [
    'JSON in Shift_JIS',
    typed('application/json; charset=Shift_JIS', bytes('{"name":"', [0x95, 0x5c], '"}')),
    gives({ name: '表' }),
  ],
  [
    'undeclared legacy JSON names the cause',
    jsonText(bytes('{"name":"', LEGACY, '"}')),
    refuses({ code: 'encoding', message: /not valid UTF-8.*charset/ }),
  ],
  ['undeclared UTF-16 names the cause', jsonText(utf16le(JSON_TEXT)), refuses({ code: 'encoding', message: /UTF-16/ })],
  [
    'bytes that do not fit the declared charset are refused',
    typed('application/json; charset=utf-8', bytes('{"name":"', [0xe9], '"}')),
    refuses(':encoding'),
  ],
  ['half a UTF-16 character is refused', jsonText(bytes(utf16le('\ufeff{}'), [32])), refuses(':encoding')],
  ['an unknown charset is not accepted', typed('application/json; charset=klingon', '{}'), unsupported(/charset/)],
  ['U+FFFD that was sent is kept', json({ name: '\ufffd' }), gives({ name: '\ufffd' })],

  ['XML with a BOM and CRLF', xml(bytes('\ufeff', declared('UTF-8', NAME))), zoe],
  ['XML in UTF-16', xml(utf16le(`\ufeff${XML_16}`)), zoe],
  ['XML in UTF-16 with only its declaration', xml(utf16be(XML_16)), zoe],
  ['XML in UTF-8 that claims UTF-16', xml(XML_16), zoe],
  ['XML in its declared charset', xml(declared('windows-1252', LEGACY)), zoe],
  [
    'the charset parameter wins over the declaration',
    typed('text/xml; charset=utf-8', declared('ISO-8859-1', NAME)),
    zoe,
  ],
  [
    'undeclared legacy XML names the cause',
    xml(bytes('<a><name>', LEGACY, '</name></a>')),
    refuses({ code: 'encoding', message: /not valid UTF-8/ }),
  ],

  ['a form may hold raw UTF-8', form(`name=${NAME}`), zoe],
  [
    "a form's escapes follow its charset",
    typed('application/x-www-form-urlencoded; charset=ISO-8859-1', 'name=Zo%EB+%96+5%80'),
    zoe,
  ],
  [
    "a form's trail bytes may be letters",
    typed('application/x-www-form-urlencoded; charset=Shift_JIS', 'name=%83e'),
    gives({ name: 'テ' }),
  ],
  ['undeclared legacy escapes name the field', form('name=Zo%EB'), refuses('name:encoding')],
  [
    "a part's text follows its charset",
    typed(MULTIPART, partsOf(part('name', LEGACY, { type: 'text/plain; charset=windows-1252' }))),
    zoe,
  ],
  [
    'an undeclared legacy part names the field',
    typed(MULTIPART, partsOf(part('name', LEGACY))),
    refuses('name:encoding'),
  ],

  ...['gzip', 'deflate', 'raw', 'br', 'zstd'].flatMap((compress) => [
    [`${compress} is inflated`, jsonText(JSON_TEXT, { compress, chunked: true }), zoe],
    [
      `cut-off ${compress} is refused`,
      jsonText(JSON_TEXT, { compress, cut: 3 }),
      refuses({ code: 'malformed_body', message: /compressed/ }),
    ],
  ]),
  ['multipart is inflated', typed(MULTIPART, partsOf(part('name', NAME)), { compress: 'gzip' }), zoe],
  [
    'a coding is named in any case',
    jsonText(JSON_TEXT, { compress: 'gzip', headers: { 'content-encoding': 'GZip' } }),
    zoe,
  ],
  ['identity is no coding', jsonText(JSON_TEXT, { headers: { 'content-encoding': 'identity' } }), zoe],
  [
    'a body that is not in its coding is refused',
    jsonText(JSON_TEXT, { headers: { 'content-encoding': 'gzip' } }),
    refuses(':malformed_body'),
  ],
  [
    'another coding is not accepted',
    jsonText(JSON_TEXT, { headers: { 'content-encoding': 'compress' } }),
    unsupported(/Content-Encoding/),
  ],
)
