/**
 * The short way through JSON. Code that knows the keys of each object compares them in place, builds what the
 * fields read as `JSON.parse` would, and only checks the rest. It refuses nothing: a body that is malformed,
 * too deep or in any way unusual is left to `JSON.parse`, so the issues come from there.
 */

import type { Wanted, WantedField } from '../../model/wanted.ts'
import { Code, literal } from '../../support/code.ts'
import { builtinModule } from '../../support/runtime.ts'
import type { Skim } from '../decoder.ts'
import { BUFFER, BYTES, CAPACITY, cursor, GAIN, QUADS, spaceEnd, take } from './cursor.ts'
import { anyValue, otherMember, plainString, shortNumber } from './values.ts'

/** Objects that one schema gets code for. A recursive schema has no end of them. */
const MAX_OBJECTS = 32
/** Keys of one object. With more, trying them in turn no longer pays. */
const MAX_KEYS = 32
/** Bodies that go straight to `JSON.parse` after one that was not worth it. */
const REST = 50

/** What the generated code refers to by name. */
const HELPERS = { cursor, BYTES, QUADS, spaceEnd, take, anyValue, otherMember, plainString, shortNumber }

/** There is none for a schema that names no keys, or where no code may be generated. */
export function directReader(wanted: Wanted): Skim | undefined {
  const isUtf8 = builtinModule('node:buffer')?.isUtf8
  const read = generate(wanted)
  if (!isUtf8 || !read) return undefined
  let rest = 0
  return (bytes) => {
    if (rest > 0) return void rest--
    const { length } = bytes
    if (length > CAPACITY || !isUtf8(bytes)) return undefined
    BYTES.set(bytes)
    BYTES[length] = 0
    cursor.text = BUFFER.toString('latin1', 0, length)
    cursor.at = cursor.gain = 0
    cursor.isNamed = true
    const value = read()
    cursor.text = ''
    const isRead = value !== undefined && spaceEnd(cursor.at) === length
    const gain = cursor.gain + length * GAIN.byte + (cursor.isNamed ? 0 : GAIN.lazyBody)
    if (!isRead || gain < 0) rest = REST
    return isRead ? { value, isNamed: cursor.isNamed } : undefined
  }
}

function generate({ fields, limits, strict, unset }: Wanted): (() => unknown) | undefined {
  const code = new Code()
  const functions = [`const { ${Object.keys(HELPERS)} } = ${code.ref(HELPERS)}`]
  let objects = 0

  // These give an expression that reads a value, in which `levels` of lists and objects are still allowed.
  const container = (open: number, empty: string, step: string, levels: number): string => {
    functions.push(`const read${functions.length} = () => {
      if (!take(${open})) return anyValue(${levels})
      const result = ${empty}
      if (take(${open + 2})) return result
      do { let value; ${step}; if (value === undefined) return } while (take(44))
      if (take(${open + 2})) return result
    }`)
    return `read${functions.length - 1}()`
  }
  const object = (members: readonly WantedField[] | undefined, levels: number): string => {
    if (!members || levels < 1 || members.length > MAX_KEYS || ++objects > MAX_OBJECTS) return `anyValue(${levels})`
    const branches = members.map((member) => {
      const key = literal(member.name)
      if (isUnsafe(member.name)) return `if (${isNext(key)}) { return }`
      const isShared = members.some((other) => other !== member && other.name === member.name)
      const value = isShared ? `anyValue(${levels - 1})` : field(member, levels - 1)
      return `if (${isNext(key)}) { cursor.at = at + ${Buffer.byteLength(key)}; if (take(58)) result[${key}] = value = ${value} }`
    })
    // Other keys count where they are refused, and where they keep an inner object from being blank.
    const heedsOthers = strict || (unset && levels < limits.depth)
    if (!heedsOthers) branches.push(`value = otherMember(${levels - 1})`)
    const step = `cursor.gain += ${GAIN.key}; const at = spaceEnd(cursor.at); ${branches.join(' else ')}`
    return container(123, '{}', step, levels)
  }
  const item = ({ type, inner }: WantedField, levels: number): string => {
    if (type === 'string') return `plainString() ?? anyValue(${levels})`
    return type === 'int' || type === 'number' ? `shortNumber() ?? anyValue(${levels})` : object(inner?.(), levels)
  }
  const field = (wanted: WantedField, levels: number): string => {
    if (wanted.shape !== 'list' || levels < 1) return item(wanted, levels)
    return container(91, '[]', `result.push(value = ${item(wanted, levels - 1)})`, levels)
  }

  // A field that takes more than one name may look at any key that another field does not.
  const whole = fields.find(({ takes }) => takes)
  if (whole && fields.length > 1) return undefined
  const root = whole ? field(whole, limits.depth) : object(fields, limits.depth)
  if (functions.length === 1) return undefined
  return code.build(`(() => { ${functions.join('\n')}\nreturn () => ${root} })()`)
}

/** Whether setting a member of this name could reach a prototype, or have V8 make room for all the positions before it. */
const isUnsafe = (name: string): boolean => name in Object.prototype || /^\d\d+$/.test(name)

/** An expression for whether this text stands at `at`. */
function isNext(text: string): string {
  const bytes = Buffer.from(text)
  const tests: string[] = []
  let at = 0
  for (; at + 4 <= bytes.length; at += 4) tests.push(`QUADS.getInt32(at + ${at}, true) === ${bytes.readInt32LE(at)}`)
  for (; at < bytes.length; at++) tests.push(`BYTES[at + ${at}] === ${bytes[at]}`)
  return tests.join(' && ')
}
