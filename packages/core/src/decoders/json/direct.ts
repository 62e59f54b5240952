/**
 * The short way through JSON. Code that knows the keys of each object compares them in place, builds what the
 * fields read as `JSON.parse` would, and only checks the rest. It refuses nothing: a body that is malformed,
 * too deep or in any way unusual is left to `JSON.parse`, so the issues come from there.
 */

import type { Wanted, WantedField } from '../../model/wanted.ts'
import { Code, literal } from '../../support/code.ts'
import { builtinModule } from '../../support/runtime.ts'
import type { Skim } from '../decoder.ts'
import { BYTES, CAPACITY, cursor, GAIN, QUADS, spaceEnd, take } from './cursor.ts'
import { string } from './strings.ts'
import { anyValue, boolean, otherMember, shortNumber } from './values.ts'

/** Objects that one schema gets code for. A recursive schema has no end of them. */
const MAX_OBJECTS = 32
/** Keys of one object. With more, trying them in turn no longer pays. */
const MAX_KEYS = 32
/** The same for the values of an enum. */
const MAX_CHOICES = 16
/** Bodies that go straight to `JSON.parse` after one that was not worth it. */
const REST = 50

/** What the generated code refers to by name. */
const HELPERS = { cursor, BYTES, QUADS, spaceEnd, take, anyValue, otherMember, string, shortNumber, boolean }

/** There is none for a schema that names no keys, or where no code may be generated. */
export function directReader(wanted: Wanted): Skim | undefined {
  const isUtf8 = builtinModule('node:buffer')?.isUtf8
  const read = generate(wanted)
  if (!isUtf8 || !read) return undefined
  let rest = 0
  return (bytes) => {
    if (rest > 0) return void rest--
    const { length } = bytes
    if (length > CAPACITY) return undefined
    BYTES.set(bytes)
    BYTES[length] = 0
    cursor.length = length
    cursor.at = cursor.gain = 0
    cursor.isNamed = true
    cursor.mayBeWide = false
    const value = read()
    cursor.text = ''
    const isRead = value !== undefined && spaceEnd(cursor.at) === length && (!cursor.mayBeWide || isUtf8(bytes))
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
  const call = (statements: string): string => {
    functions.push(`const read${functions.length} = () => { ${statements} }`)
    return `read${functions.length - 1}()`
  }
  const container = (open: number, empty: string, step: string, levels: number): string =>
    call(`
      if (!take(${open})) return anyValue(${levels})
      const result = ${empty}
      if (take(${open + 2})) return result
      do { let value; ${step}; if (value === undefined) return } while (take(44))
      if (take(${open + 2})) return result`)
  const object = (all: readonly Member[] | undefined, levels: number, needsOthers = false): string => {
    const members = all && onePerName(all)
    if (
      !members ||
      (needsOthers && members.length === 0) ||
      levels < 1 ||
      members.length > MAX_KEYS ||
      ++objects > MAX_OBJECTS
    )
      return `anyValue(${levels})`
    const branches = members.map((member) => {
      const key = literal(member.name)
      if (isUnsafe(member.name)) return `if (${isNext(key)}) { return }`
      const value = field(member, levels - 1)
      return `if (${isNext(key)}) { cursor.at = at + ${Buffer.byteLength(key)}; if (take(58)) result[${key}] = value = ${value} }`
    })
    // Other keys count where they are refused, and where they keep an inner object from being blank.
    const heedsOthers = needsOthers || strict || (unset && levels < limits.depth)
    if (!heedsOthers) branches.push(`value = otherMember(${levels - 1})`)
    const step = `cursor.gain += ${GAIN.key}; const at = spaceEnd(cursor.at); ${branches.join(' else ')}`
    return container(123, '{}', step, levels)
  }
  // The declared string itself is given, so none is made, and the binding compares it by identity.
  const choice = (choices: readonly unknown[], levels: number): string => {
    const texts = choices.length > MAX_CHOICES ? [] : choices.filter((each) => typeof each === 'string').map(literal)
    const tests = texts.map(
      (text) => `if (${isNext(text)}) { cursor.at = at + ${Buffer.byteLength(text)}; return ${text} }`,
    )
    return call(`const at = spaceEnd(cursor.at)\n${tests.join('\n')}\nreturn anyValue(${levels})`)
  }
  const item = ({ type, inner, mayHold, choices }: Member, levels: number): string => {
    if (type === 'string' || type === 'boolean') return `${type}() ?? anyValue(${levels})`
    if (type === 'int' || type === 'number') return `shortNumber() ?? anyValue(${levels})`
    if (choices) return choice(choices, levels)
    // A validator gets all that was sent. The keys that it declares only say what to expect.
    return object((inner ?? mayHold)?.(), levels, type === 'standard')
  }
  const field = (wanted: Member, levels: number): string => {
    const mayBeList = wanted.shape === 'list' || (wanted.type === 'unknown' && !wanted.takes)
    if (!mayBeList || levels < 1) return item(wanted, levels)
    return container(91, '[]', `result.push(value = ${item(wanted, levels - 1)})`, levels)
  }

  // A field that takes more than one name may look at any key that another field does not.
  const whole = fields.find(({ takes }) => takes)
  if (whole && fields.length > 1) return undefined
  const root = whole ? field(whole, limits.depth) : object(fields, limits.depth)
  if (functions.length === 1) return undefined
  return code.build(`(() => { ${functions.join('\n')}\nreturn () => ${root} })()`)
}

/** What matters here of a field. With a name alone, it may have any value. */
type Member = Pick<WantedField, 'name'> & Partial<WantedField>

/** Several fields may read one key, as the objects of a variant do. Its value is then built so that it serves them all. */
function onePerName(members: readonly Member[]): Member[] {
  const byName = new Map<string, Member>()
  for (const member of members) {
    const { name, type, choices = [] } = member
    const other = byName.get(name)
    if (!other) byName.set(name, member)
    else if (other.shape !== 'scalar' || member.shape !== 'scalar' || other.type !== type) byName.set(name, { name })
    else byName.set(name, { ...member, choices: other.choices?.concat(choices) })
  }
  return [...byName.values()]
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
