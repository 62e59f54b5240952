/** What the handlers have been given. It needs no API of Node's, so that every runtime can load it. */
export const seen = { handled: 0, last: undefined }

/** Every handler gives its value here and answers with the result, so that answering costs the same for all. */
export function handle(value) {
  seen.handled++
  seen.last = value
  return 'ok'
}
