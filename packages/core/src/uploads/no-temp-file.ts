/** What `#temp-file` is on a worker, which has no disk. Uploads then stay in memory. */
export const tempFileIn = (): undefined => undefined
