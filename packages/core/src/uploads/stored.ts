/** The files that the roamers of a request have stored, for as long as a later one may still refuse it. */
import type { Budget } from '../errors/budget.ts'
import type { RequestView } from '../request/view.ts'
import { Intake } from './intake.ts'

const storing = new WeakMap<object, Intake[]>()

/** The intake of one run. If a field `stores`, its steps find it in the budget. */
export function openIntake(request: RequestView, budget: Budget, stores: boolean): Intake {
  const intake = new Intake(request)
  if (stores) {
    intake.storeFor(budget)
    storing.set(request.holder, [...(storing.get(request.holder) ?? []), intake])
  }
  return intake
}

/** From now on the files are the program's own, and nothing discards them. */
export function handOverStored(holder: object): void {
  storing.delete(holder)
}

/** Discards them all. Gives a promise if there is something to wait for. */
export function discardStored(holder: object, cause: unknown): Promise<unknown> | undefined {
  const intakes = storing.get(holder)
  if (!intakes) return undefined
  storing.delete(holder)
  return Promise.all(intakes.map((intake) => intake.abandon(cause)))
}
