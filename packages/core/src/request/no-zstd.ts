/** What `#zstd` is on a worker, where a zstd body is a 415. */
export const frameByFrame = undefined
