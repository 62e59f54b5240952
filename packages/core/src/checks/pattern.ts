import { breach, worded } from '../errors/failure.ts'
import type { Apply } from '../model/steps.ts'

export function pattern(regex: RegExp, message?: string): Apply<string> {
  // With `g` or `y` a RegExp would remember its place from one request to the next.
  const stateless = new RegExp(regex, regex.flags.replace(/[gy]/g, ''))
  const failure = worded(breach('string.pattern', { pattern: regex }), message)
  return (text) => (stateless.test(text) ? text : failure)
}
