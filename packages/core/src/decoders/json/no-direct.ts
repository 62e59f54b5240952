/** What `#direct-json` is beyond Node. On Bun and Deno `JSON.parse` is the quicker, and a worker may generate no code. */
export const directReader = (): undefined => undefined
