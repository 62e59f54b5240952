/** The syntax of nested keys: `rows[0][qty]`, `rows[0].qty`, `tags[]`. A key is read one segment at a time. */

const DOT = 46
const OPEN = 91

/** Where the name of the segment at `at` starts. */
export function nameStart(key: string, at: number): number {
  const code = key.charCodeAt(at)
  return at > 0 && (code === DOT || code === OPEN) ? at + 1 : at
}

export function isBracketed(key: string, at: number): boolean {
  return at > 0 && key.charCodeAt(at) === OPEN
}

/** Where the name of the segment at `at` ends. */
export function nameEnd(key: string, at: number): number {
  if (isBracketed(key, at)) {
    const close = key.indexOf(']', at)
    return close === -1 ? key.length : close
  }
  let end = Math.min(nameStart(key, at) + 1, key.length)
  while (end < key.length && !startsSegment(key, end)) end++
  return end
}

/** Where the segment after the one at `at` starts, given the end of its name. */
export function nextSegment(key: string, at: number, end: number): number {
  return end < key.length && isBracketed(key, at) ? end + 1 : end
}

/** Whether a new segment starts at `at`. */
function startsSegment(key: string, at: number): boolean {
  const code = key.charCodeAt(at)
  return code === DOT || code === OPEN
}

/** Whether the key has this name at `start`, and then ends or goes on to another segment. */
export function hasName(key: string, name: string, start = 0): boolean {
  return key.startsWith(name, start) && (key.length === start + name.length || startsSegment(key, start + name.length))
}

/** How many segments the key has. */
export function keyDepth(key: string): number {
  let depth = 0
  for (let at = 0; at < key.length; at = nextSegment(key, at, nameEnd(key, at))) depth++
  return depth
}
