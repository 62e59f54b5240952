/** Limits how many async steps of one request run at once, so that a long list cannot flood a database. */
import type { Budget } from './budget.ts'
import { PerRequest } from './current.ts'

const MAX_RUNNING = 100

/** The async steps that are running, and the work that waits for one of them to end. */
class StepQueue {
  private running = 0
  private waiting: (() => void)[] = []
  private next = 0
  private isResuming = false

  get isFull(): boolean {
    return this.running >= MAX_RUNNING
  }

  start(): void {
    this.running++
  }

  end(): void {
    this.running--
    if (this.isResuming || this.waiting.length === 0) return
    // Steps tend to end together, and a long list is resumed once for all of them.
    this.isResuming = true
    queueMicrotask(() => this.resume())
  }

  private resume(): void {
    this.isResuming = false
    while (!this.isFull && this.next < this.waiting.length) this.waiting[this.next++]?.()
    if (this.next * 2 < this.waiting.length) return
    this.waiting = this.waiting.slice(this.next)
    this.next = 0
  }

  /** `resume` must not throw. */
  wait(resume: () => void): void {
    this.waiting.push(resume)
  }
}

export type { StepQueue }

const QUEUE = new PerRequest<StepQueue>()

/** The queue of the budget's request, which is made for its first async step. */
export function stepQueueOf(budget: Budget): StepQueue {
  return QUEUE.get(budget) ?? QUEUE.set(new StepQueue(), budget)
}

/** Whether a further step has to wait for its turn. */
export function isAtStepLimit(budget: Budget): boolean {
  return QUEUE.get(budget)?.isFull === true
}
