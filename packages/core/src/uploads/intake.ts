/** What one roamer knows about a request's uploads, and the files that it has handed to `save`. */
import { type Budget, SKIPPED } from '../errors/budget.ts'
import { PerRequest } from '../errors/current.ts'
import { FieldError } from '../errors/errors.ts'
import { mistake } from '../errors/failure.ts'
import { attempt } from '../errors/pending.ts'
import { includeInResult, trackResultParts } from '../errors/result-parts.ts'
import type { Destination, IncomingFile } from '../model/file.ts'
import type { Apply } from '../model/steps.ts'
import type { RoamerRequest } from '../request/request.ts'
import { ignore } from '../support/promises.ts'
import { waitAtMost } from '../support/wait.ts'
import { Delivery } from './delivery.ts'
import type { Feed } from './feed.ts'
import { identityOf, isHollow } from './hollow.ts'

/** How long an answer waits for `save` to give up and for `discard`, in milliseconds. They go on after it. */
const GRACE = 1000

const NOT_IN_BODY = mistake('store() goes on a file that is read from the body.')

const STORING = new PerRequest<Intake>()

export class Intake {
  /** The request is going to be refused, so no more is stored than its issues need. */
  isDoomed = false
  /** What has been decoded of a body that is still arriving. */
  arrived: unknown = undefined
  /** Called with what the user's code has thrown, while the body is being read. */
  onBug: (error: unknown) => void = ignore
  private readonly request: RoamerRequest
  /** By the identity of their file. */
  private readonly deliveries = new Map<object, Delivery[]>()

  private resultParts = (): ReadonlySet<object> => new Set()

  constructor(request: RoamerRequest) {
    this.request = request
  }

  /** Lets the steps of `store` find it. */
  storeFor(budget: Budget): void {
    STORING.set(this, budget)
    this.resultParts = trackResultParts(budget)
  }

  /** Calls `save`. */
  deliver(identity: object, destination: Destination, file: IncomingFile, feed?: Feed): Delivery {
    const delivery = new Delivery(destination, file, this.request, feed)
    this.deliveries.set(identity, [...(this.deliveries.get(identity) ?? []), delivery])
    delivery.value.catch((error: unknown) => {
      if (!delivery.isAborted && !(error instanceof FieldError)) this.onBug(error)
    })
    return delivery
  }

  /** The value of a stored field. A file that could not be streamed as it arrived is saved now. */
  storedValue(file: File, destination: Destination): unknown {
    const identity = identityOf(file)
    return attempt(() => {
      let delivery = this.deliveries.get(identity)?.find((each) => each.destination === destination)
      if (!delivery && !this.isDoomed && !isHollow(file)) {
        // Bun adds a charset to the type of a text file.
        const [type = ''] = file.type.split(';')
        delivery = this.deliver(identity, destination, { name: file.name, type, stream: file.stream() })
      }
      if (!delivery) return SKIPPED
      includeInResult(delivery)
      return delivery.value
    }, undefined)
  }

  /** The request is valid. Discards the files that are no part of the result, such as those of a union's losing option. */
  conclude(_budget: Budget): Promise<unknown> | undefined {
    if (this.deliveries.size === 0) return undefined
    const kept = this.resultParts()
    return this.discard((delivery) => !kept.has(delivery), new Error('No field has taken the upload.'))
  }

  /** The request has failed. Errors the streams that are open, and discards every file. */
  abandon(cause: unknown): Promise<unknown> | undefined {
    this.isDoomed = true
    return this.discard(() => true, cause)
  }

  private discard(isUnwanted: (delivery: Delivery) => boolean, reason: unknown): Promise<unknown> | undefined {
    const unwanted = [...this.deliveries.values()].flat().filter(isUnwanted)
    if (unwanted.length === 0) return undefined
    return waitAtMost(GRACE, Promise.all(unwanted.map((delivery) => delivery.discard(reason))))
  }
}

/** The step of `store`. */
export function storingAt(destination: Destination): Apply<File> {
  return (file) => {
    const intake = STORING.get()
    return intake ? intake.storedValue(file, destination) : NOT_IN_BODY
  }
}

// Not a `WeakMap`: an entry that leads back to its key keeps the whole request until a full collection.
const INTAKE = Symbol('roamer.intake')

type Received = { [INTAKE]?: { readonly body: object; readonly intake: Intake } }

/** Lets a decoder, which is given the body alone, find its intake. */
export function attachIntake(body: object, intake: Intake): void {
  ;(body as Received)[INTAKE] = { body, intake }
}

/** A body that only wraps a run's own has none. */
export function intakeOf(body: object): Intake | undefined {
  const attached = (body as Received)[INTAKE]
  return attached?.body === body ? attached.intake : undefined
}
