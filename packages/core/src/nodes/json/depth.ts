/** How deep a JSON text goes, without parsing it. */

/** At least as many as the text has lists and objects. A bracket in a string counts too, if it stands as a real one could. */
export function countOpenings(text: string): number {
  return countOf('{', text) + countOf('[', text)
}

function countOf(bracket: string, text: string): number {
  let count = 0
  for (let at = text.indexOf(bracket); at !== -1; at = text.indexOf(bracket, at + 1)) {
    const before = at === 0 ? ' ' : text.charAt(at - 1)
    if (before === ',' || before === ':' || before === '[' || before <= ' ') count++
  }
  return count
}

/** The level of its innermost list or object. */
export function deepestLevel(text: string): number {
  let level = 0
  let deepest = 0
  for (let at = 0; at < text.length; at++) {
    const char = text[at]
    if (char === '"') at = closingQuote(text, at)
    else if (char === '{' || char === '[') deepest = Math.max(deepest, ++level)
    else if (char === '}' || char === ']') level--
  }
  return deepest
}

function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let backslashes = 0
    while (text[at - 1 - backslashes] === '\\') backslashes++
    if (backslashes % 2 === 0) return at
  }
  return text.length
}
