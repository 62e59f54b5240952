import fc from 'fast-check'
import { RoamerError } from 'roamer'
import { SaxesParser } from 'saxes'
import { expect, test } from 'vitest'
import { parseXml } from '../../packages/core/src/decoders/xml/parse.ts'
import { DEFAULT_LIMITS } from '../../packages/core/src/request/limits.ts'

function ours(text: string) {
  const plain = ({ name, attributes = [], children = [], text }) => ({
    name,
    attributes: [...attributes],
    text,
    children: children.map(plain),
  })
  try {
    return plain(parseXml(text, DEFAULT_LIMITS))
  } catch (error) {
    expect(error).toBeInstanceOf(RoamerError)
    expect(error.message).toMatch(/^The XML is not well-formed at line \d+, column \d+: /)
    return 'not well-formed'
  }
}

function theirs(text: string) {
  const open = [{ text: '', children: [] }]
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes: Object.entries(attributes), text: '', children: [] }
    open.at(-1).children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => open.pop())
  for (const event of ['text', 'cdata']) {
    parser.on(event, (more) => {
      open.at(-1).text += more
    })
  }
  try {
    parser.write(text).close()
    return open[0].children[0]
  } catch {
    return 'not well-formed'
  }
}

const joined = (piece, maxLength) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(''))
const name = fc.constantFrom('a', 'ab', 'B-1', '_c.d', 'é', '名', '𐀀')
const text = joined(
  fc.constantFrom(
    'x',
    ' ',
    '\t',
    '\r\n',
    '\r',
    '\n',
    '>',
    ']',
    '😀',
    '\x85',
    '&amp;',
    '&lt;',
    '&apos;',
    '&#9;',
    '&#13;',
    '&#x1F600;',
    '&#065;',
  ),
  4,
)
const aside = fc.constantFrom('<!-- c - d -->', '<!---->', '<?pi a ? > b?>', '<?pi?>', '<?xml-stylesheet a="b"?>', '\n')
const attribute = fc
  .tuple(name, fc.constantFrom('=', ' = '), fc.constantFrom('"', "'"), text)
  .map(([key, equals, quote, value]) => ` ${key}${equals}${quote}${value}${quote}`)
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      name,
      joined(attribute, 2),
      fc.constantFrom('', ' '),
      fc.option(joined(fc.oneof({ maxDepth: 3 }, text, aside, fc.constant('<![CDATA[<&]] ]]>'), tie('element')), 4)),
    )
    .map(([tag, attributes, space, content]) =>
      content === null ? `<${tag}${attributes}${space}/>` : `<${tag}${attributes}${space}>${content}</${tag}${space}>`,
    ),
}))
const declaration = fc.constantFrom(
  '',
  '<?xml version="1.0"?>',
  `<?xml version='1.0' encoding="UTF-8" standalone='no' ?>`,
)
const doctype = fc.constantFrom('', '', '<!DOCTYPE a SYSTEM "a>b">', `<!DOCTYPE a [<!-- ] ' --><!ENTITY e "]>">]>`)
const noise = fc.constantFrom(
  '',
  '<',
  '>',
  '&',
  '"',
  '/',
  '=',
  ' ',
  '-',
  '?',
  '!',
  ';',
  '1',
  ']]>',
  '\x01',
  '\uffff',
  '&#0;',
  '&#xD800;',
  '&#x110000;',
  '&e;',
  '<a>',
  '</a>',
  '<a/>',
  '<?xml version="1.0"?>',
)

const damage = (whole, at, insert, drop) => {
  const chars = [...whole]
  return chars.toSpliced(at % (chars.length + 1), drop, insert).join('')
}

test('the XML parser and saxes accept the same documents, and read them alike', () => {
  const body = fc.tuple(joined(aside, 2), element, joined(aside, 2)).map((pieces) => pieces.join(''))
  const whole = fc.tuple(declaration, doctype, body).map((pieces) => pieces.join(''))
  // Neither reads a DOCTYPE, so what they make of a broken one is of no interest.
  const damaged = fc
    .tuple(declaration, body, fc.nat(), noise, fc.nat(2))
    .map(([start, rest, ...harm]) => damage(start + rest, ...harm))
  let accepted = 0
  const property = fc.property(fc.oneof(whole, damaged, damaged), (document) => {
    // saxes lets a processing instruction's target run into a question mark, which XML 1.0 does not.
    fc.pre(!/<\?[^\s?]+\?[^>]/.test(document))
    // It also takes any other version for XML 1.1, where U+0085 ends a line.
    fc.pre(!(document.includes('\x85') && /version=["']1\.(?!0["'])/.test(document)))
    const expected = theirs(document)
    if (typeof expected === 'object') accepted++
    expect(ours(document)).toEqual(expected)
  })
  fc.assert(property, { seed: 20_240_310, numRuns: 10_000 })
  expect(accepted).toBeGreaterThan(2000)
  expect(accepted).toBeLessThan(8000)
})
