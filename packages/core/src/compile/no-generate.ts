/** What `#generate` is on a worker, which may generate no code. Objects and lists are then bound by loops. */
export const generateObject = (): undefined => undefined
export const generateList = (): undefined => undefined
