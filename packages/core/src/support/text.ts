export function countCodePoints(text: string): number {
  let count = 0
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1
  return count
}

/** From this length on, V8 makes a slice a view, which keeps the whole text that it was cut from in memory. */
export const VIEW = 13

/** The same text, with no tie to a longer one. */
export const detached = (text: string): string => (text.length < VIEW ? text : ` ${text}`.slice(1))
