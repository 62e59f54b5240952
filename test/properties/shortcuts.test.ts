// Where a common spelling has a quicker test, that test agrees with the rule.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readPartHeaders } from '../../packages/core/src/decoders/multipart/part.ts'
import { contentLength } from '../../packages/core/src/request/content-length.ts'
import { FROM_CLIENT } from '../../packages/core/src/scalars/kind.ts'
import { string } from '../../packages/core/src/scalars/string.ts'

const seeded = { seed: 20_240_310, numRuns: 2000 }
const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength })

const takes = (format) => {
  const { fromValue } = string.converter({ kind: 'string', format }, FROM_CLIENT)
  return (text) => fromValue(text) === text
}

test('a Content-Length is the number that it spells', () => {
  const property = fc.property(textOf('0123456789 .e-:İ', 12), (text) => {
    expect(contentLength(text)).toBe(Number(text))
  })
  fc.assert(property, seeded)
  expect(contentLength(undefined)).toBeNaN()
})

test('a UUID is 32 hexadecimal digits in five groups', () => {
  const isUuid = takes('uuid')
  const good = '01234567-89ab-cdef-ABCD-EF0123456789'
  const pattern = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i
  for (let at = 0; at <= good.length; at++)
    for (const char of ['', ...'09afAF-/:@`gGx\0°İ']) {
      const text = good.slice(0, at) + char + good.slice(at + 1)
      expect(isUuid(text), text).toBe(pattern.test(text))
    }
})

test('an ASCII address gets the verdict that it would with an accent in it', () => {
  const isEmail = takes('email')
  const part = textOf([...'aZ1aZ1._+-', 'x'.repeat(61)], 4)
  const property = fc.property(part, part, part, (name, host, top) => {
    const rest = `${name}@${host}.${top}`
    expect(isEmail(`e${rest}`)).toBe(isEmail(`é${rest}`))
  })
  fc.assert(property, seeded)
})

test("a part's usual headers are read as they are in small letters", () => {
  const outcome = (lines) => {
    try {
      return readPartHeaders(Buffer.from(lines), lines, '\r\n')
    } catch (error) {
      return error.issues
    }
  }
  const name = textOf([...'aaaaé ;"\\=\r\n', '%22', '=?utf-8?Q?a?='], 4)
  const file = fc.option(
    name.map((text) => `; filename="${text}"`),
    { nil: '', freq: 2 },
  )
  const type = fc.constantFrom(
    '',
    ...['image/png', 'a/B+json', 'a/b; c=d', ''].map((text) => `\r\nContent-Type: ${text}`),
  )
  const property = fc.property(name, file, type, (name, file, type) => {
    const rest = `form-data; name="${name}"${file}${type}`
    expect(outcome(`Content-Disposition: ${rest}`)).toStrictEqual(outcome(`content-disposition: ${rest}`))
  })
  fc.assert(property, seeded)
})
