/** Finds the options of a source method that would have no effect. TypeScript refuses them, but JavaScript does not. */
import type { TypeDef } from '../../model/def.ts'
import { isScalar } from '../../model/inspect.ts'

/** The methods that take `separator`, `style` and `explode`. */
export const SPELLED: readonly string[] = ['query', 'header', 'cookie', 'path', 'form']

const isSingle = (type: TypeDef): boolean =>
  isScalar(type) || (type.kind === 'union' && type.options.every((option) => isSingle(option.type)))

/** What is wrong with the options that `method` was given on a field of this type, if anything is. */
export function sourceOptionsMistake(method: string, options: unknown, type: TypeDef): string | undefined {
  if (!options) return undefined
  if (typeof options !== 'object') return `the options of ${method}() are an object.`
  return Object.entries(options)
    .map(([option, value]) => value !== undefined && value !== null && optionMistake(method, option, value, type))
    .find((mistake) => mistake !== false)
}

function optionMistake(method: string, option: string, value: unknown, type: TypeDef): string | false {
  if (option === 'signed')
    return Boolean(value) && method !== 'cookie' && `${method}() verifies no signature. Only cookie() takes signed.`
  if (!['separator', 'style', 'explode'].includes(option))
    return `"${option}" is not an option of a source. They are separator, style, explode and, for a cookie, signed.`
  // These say how to split a value, so they do no harm where there is nothing to split.
  if (option !== 'style' && isSingle(type)) return false
  if (!SPELLED.includes(method)) {
    const isSoAnyway = option === 'separator' && value === false && (method === 'json' || method === 'multipart')
    return !isSoAnyway && `${method}() takes no ${option}. These do: ${SPELLED.join(', ')}.`
  }
  if (option === 'explode') return typeof value !== 'boolean' && 'explode is true or false.'
  return option === 'separator' && value !== false && typeof value !== 'string' && 'a separator is a text, or false.'
}
