import { matchesMediaType, parseHeaderValue } from '../encoding/media-type.ts'
import { breach } from '../errors/failure.ts'
import type { Apply } from '../model/steps.ts'

export function accept(types: readonly string[]): Apply<Blob> {
  const failure = breach('file.accept', { types })
  return (file) => {
    const declared = parseHeaderValue(file.type).value
    return types.some((accepted) => matchesMediaType(accepted, declared)) ? file : failure
  }
}
