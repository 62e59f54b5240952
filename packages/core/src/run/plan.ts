import type { RequestView } from '../request/view.ts'

/** A schema, compiled. */
export interface Plan<T> {
  /** Some field is read from the body. If none is, the stream is left alone. */
  readonly readsBody: boolean
  readonly preservesBody: boolean
  /**
   * Binds a request, or fails with a `RoamerError`. It only makes a promise if there is a body to
   * wait for or an async step. A failure leaves no temporary file behind.
   */
  run(request: RequestView): T | Promise<T>
}
