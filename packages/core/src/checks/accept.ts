import { matchesMediaType, parseHeaderValue } from '../encoding/media-type.ts'
import { breach, Failure, worded } from '../errors/failure.ts'
import { attempt, whenReady } from '../errors/pending.ts'
import type { Detect } from '../model/file.ts'
import type { Apply } from '../model/steps.ts'
import { detectIn, withType } from '../scalars/placeholder-file.ts'

/** Whether a file's type, with or without parameters, is one of `types`. */
export function isOneOf(types: readonly string[], type: string): boolean {
  const { value } = parseHeaderValue(type)
  return types.some((accepted) => matchesMediaType(accepted, value))
}

/** Takes the client's word for the type. */
export function accept(types: readonly string[], message: string | undefined): Apply<File> {
  const failure = worded(breach('file.accept', { types }), message)
  return (file) => (isOneOf(types, file.type) ? file : failure)
}

/** Takes the word of `detect`, and gives the file that type. */
export function acceptDetected(types: readonly string[], detect: Detect, message: string | undefined): Apply<File> {
  const undetected = worded(breach('file.undetected', { types }), message)
  const otherType = worded(breach('file.content', { types }), message)
  const ask = (file: File): unknown => detectIn(file, detect)
  return (file) =>
    whenReady(attempt(ask, file), (found) => {
      if (found instanceof Failure) return found
      const mime = (found as Awaited<ReturnType<Detect>>)?.mime
      if (typeof mime !== 'string') return undetected
      return isOneOf(types, mime) ? withType(file, mime) : otherType
    })
}
