/**
 * The short way through JSON. Code that knows the keys of each object compares them in place, where
 * `JSON.parse` has to look each one up. It gives the very value that `JSON.parse` would, and gives up
 * at any key or container that the schema does not lead it to expect. So it decides nothing.
 */

import type { WantedField } from '../../model/wanted.ts'
import { Code, literal } from '../../support/code.ts'
import { cursor, peek, readText, scalar, take, UNITS } from './cursor.ts'

/** Objects that one schema gets code for. A recursive schema has no end of them. */
const MAX_OBJECTS = 32
/** Keys of one object. With more, trying them in turn no longer pays. */
const MAX_KEYS = 32
/** Characters for each key, up to which it is ahead. `JSON.parse` is quicker at long values and white space. */
const MAX_SPAN = 24
/** Texts that go straight to `JSON.parse` after one that was not worth it. */
const REST = 50

/**
 * Makes a function that gives the value of a JSON text, or `undefined` to leave it to `JSON.parse`.
 * It has no code for levels beyond `maxDepth`, so it leaves those too.
 */
export function directReader(
  fields: readonly WantedField[],
  maxDepth = Number.POSITIVE_INFINITY,
): ((text: string) => unknown) | undefined {
  const code = new Code()
  const functions = [`const [cursor, codes, peek, take, scalar] = ${code.ref([cursor, UNITS, peek, take, scalar])}`]
  let objects = 0

  // These give an expression that reads a value.
  const container = (open: number, empty: string, step: string): string => {
    functions.push(`const read${functions.length} = () => {
      if (!take(${open})) return scalar()
      const result = ${empty}
      if (take(${open + 2})) return result
      do { let value; ${step}; if (value === undefined) return } while (take(44))
      if (take(${open + 2})) return result
    }`)
    return `read${functions.length - 1}()`
  }
  const object = (members: readonly WantedField[] | undefined, level: number): string => {
    if (!members || level > maxDepth || members.length > MAX_KEYS || ++objects > MAX_OBJECTS) return 'scalar()'
    const branches = members
      .filter(({ name }) => !(name in Object.prototype))
      .map((member) => {
        const key = literal(member.name)
        const isNext = key.split('').map((char, index) => `codes[at + ${index}] === ${char.charCodeAt(0)}`)
        return `if (${isNext.join(' && ')}) { cursor.at += ${key.length}; if (take(58)) result[${key}] = value = ${field(member, level + 1)} }`
      })
    return container(123, '{}', `peek(); cursor.keys++; const { at } = cursor; ${branches.join(' else ')}`)
  }
  const field = ({ shape, inner }: WantedField, level: number): string => {
    if (shape !== 'list') return object(inner?.(), level)
    return level > maxDepth ? 'scalar()' : container(91, '[]', `result.push(value = ${object(inner?.(), level + 1)})`)
  }

  const whole = fields.find(({ takes }) => takes === 'whole')
  const root = whole ? field(whole, 1) : object(fields, 1)
  const reader = code.build<() => unknown>(`(() => { ${functions.join('\n')}\nreturn () => ${root} })()`)
  let rest = 0
  return (
    reader &&
    ((text) => {
      if (rest > 0) return void rest--
      const value = readText(text, reader)
      if (value === undefined || text.length > cursor.keys * MAX_SPAN) rest = REST
      return value
    })
  )
}
