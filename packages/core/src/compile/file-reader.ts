/** What a file field is sure to do with a file, worked out from the steps that come before any of the user's own. */
import { throughSteps } from '../bind/steps.ts'
import { isOneOf } from '../checks/accept.ts'
import { Budget } from '../errors/budget.ts'
import { within } from '../errors/current.ts'
import { awaitable } from '../errors/pending.ts'
import { destinationOf, detects, type FileReader } from '../model/file.ts'
import type { Check, Step } from '../model/steps.ts'

/** A reader that takes any file as it is. */
export function anyFile(isInspected: boolean): FileReader {
  return { min: 0, max: Infinity, takes: () => true, detect: undefined, destination: undefined, isInspected }
}

/** `isInspectedAbove` says that the user's code is handed something that holds the field's value. */
export function fileReader(steps: readonly Step[], isInspectedAbove: boolean): FileReader {
  const firstOwn = steps.findIndex((step) => step.isCustom && !detects(step))
  const checks = (firstOwn === -1 ? steps : steps.slice(0, firstOwn)) as readonly Check[]
  const bounds = (name: string): number[] =>
    checks.filter((check) => check.name === name).map(({ argument }) => Number(argument))
  const accepts = checks.filter(({ name }) => name === 'accept')
  const firstDetect = accepts.findIndex(detects)
  const declared = firstDetect === -1 ? accepts : accepts.slice(0, firstDetect)
  const destination = destinationOf(steps[firstOwn])
  return {
    min: Math.max(0, ...bounds('min')),
    max: Math.min(...bounds('max')),
    takes: (type) => declared.every(({ argument }) => isOneOf(argument as string[], type)),
    detect: firstDetect === -1 ? undefined : acceptedType(accepts),
    destination,
    isInspected: !destination && (firstOwn !== -1 || isInspectedAbove),
  }
}

function acceptedType(accepts: readonly Step[]): FileReader['detect'] {
  const check = throughSteps(accepts, false)
  return async (file) => {
    const accepted = await awaitable(within(new Budget(), check, file))
    return accepted instanceof File ? accepted.type.split(';')[0] : undefined
  }
}
