/** What OpenAPI's parameter styles have in common, whichever source they are in. */
import { SchemaError } from '../errors/errors.ts'
import { breach, Failure } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'

const UNPAIRED = breach('pairs.unpaired')

/** A parser's or decoder's own separator. */
export function checkedSeparator(separator: string | false | undefined): string | false | undefined {
  if (separator === '') throw new SchemaError('A separator cannot be empty. Use false to never split.')
  return separator
}

/** What a field's options say that a list is split on. `undefined` leaves it to the default. */
export function separatorOf({ separator, style, explode }: SourceOptions): string | false | undefined {
  if (separator !== undefined) return separator
  if (explode ?? style === 'form') return false
  return style === 'spaceDelimited' ? ' ' : style === 'pipeDelimited' ? '|' : undefined
}

/** The separator that a field has asked for by name, which a style such as `pipeDelimited` does too. */
export function namedSeparator(options: SourceOptions): string | false | undefined {
  return options.style?.endsWith('Delimited') ? separatorOf(options) : options.separator
}

/** The separator of the lists inside a field: its own, or else the one that it has inherited. */
export function separatorInside(options: SourceOptions, outer: string | false | undefined): string | false | undefined {
  return namedSeparator(options) ?? outer
}

/** The options of a field inside another, whose separator it takes unless it says how it is spelled itself. */
export function withSeparator(options: SourceOptions, separator: string | false | undefined): SourceOptions {
  const isSpelled = options.style !== undefined || separatorOf(options) !== undefined
  return separator === undefined || isSpelled ? options : { ...options, separator }
}

/** Whether an object that has a name of its own in a query is one value, as in `v=R,100,G,200`. */
export function isPacked({ style, explode }: SourceOptions): boolean {
  return style === undefined ? explode === false : style !== 'deepObject'
}

/** Reads `R, 100, G, 200` as entries. */
export function pairUp(items: readonly unknown[]): [string, unknown][] | Failure {
  if (items.length % 2 !== 0) return UNPAIRED
  const entries: [string, unknown][] = []
  for (let index = 0; index < items.length; index += 2) {
    const key = items[index]
    if (typeof key !== 'string') return key instanceof Failure ? key : UNPAIRED
    entries.push([key, items[index + 1]])
  }
  return entries
}

/** Cuts `R=100` in two, for {@link pairUp}. A lone key has an empty value. */
export function splitAssignment(text: string): [string, string] {
  const equals = text.indexOf('=')
  return equals === -1 ? [text, ''] : [text.slice(0, equals), text.slice(equals + 1)]
}
