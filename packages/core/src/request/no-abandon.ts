/** What `#abandon` is on a worker, whose runtime looks after the connection itself. */
export function abandonBody(): void {}
export function breakWithSocket(): void {}
export const wasReset = (): boolean => false
