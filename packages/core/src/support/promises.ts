/** Does nothing: for rejections that are reported elsewhere, or no longer matter. */
export function ignore(): void {}

/** Whether `await` would wait for this value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function'
}
