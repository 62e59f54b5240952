import { breach } from '../errors/failure.ts'
import type { Apply } from '../model/def.ts'

export function pattern(regex: RegExp): Apply<string> {
  // With `g` or `y` a RegExp would remember its place from one request to the next.
  const stateless = new RegExp(regex, regex.flags.replace(/[gy]/g, ''))
  const failure = breach('string.pattern', { pattern: regex })
  return (text) => (stateless.test(text) ? text : failure)
}
