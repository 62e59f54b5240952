/** Damage to what is sent: to its structure before it is written, or to the text afterwards. */
import type { Dice } from './dice.ts'
import { bare, isLeaf, NULL, quoted, type Sent } from './model.ts'

const ODD_LEAVES = [
  NULL,
  NULL,
  ...['', '', '', ' ', 'null', 'x', '1', '1,2', 'true', 'one', '[]', '{}', '["a"]', '[1', '{"a":1}', '2024-13-01'].map(
    quoted,
  ),
  ...['0', '1', '-0', '1.5', 'true', '1e400', '1234567890123456789'].map(bare),
  { ...quoted('x'), isFile: true },
]
const ODD_KEYS = ['a', 'b', 'n', 'tag', 'other', '0', '__proto__', 'toString']

function anything(dice: Dice, depth = 2): Sent {
  if (depth === 0 || !dice.oneIn(3)) return dice.pick(ODD_LEAVES)
  const inner = dice.several(0, 2, () => anything(dice, depth - 1))
  return dice.oneIn(2) ? inner : new Map(inner.map((each) => [dice.pick(ODD_KEYS), each]))
}

/** Replaces, wraps, repeats, adds or drops one thing somewhere in it. */
export function misshapen(sent: Sent, dice: Dice): Sent {
  if (isLeaf(sent) || dice.oneIn(5)) return dice.oneIn(4) ? dice.pick([[sent], [sent, sent]]) : anything(dice)
  const entries = [...sent.entries()] as [string, Sent][]
  const at = dice.below(entries.length || 1)
  if (entries.length === 0 || dice.oneIn(5)) entries.push([dice.pick(ODD_KEYS), anything(dice)])
  else if (dice.oneIn(6)) entries.splice(at, 1)
  else entries[at] = [entries[at][0], misshapen(entries[at][1], dice)]
  // More than a request's budget of issues.
  if (Array.isArray(sent) && entries.length > 0 && dice.oneIn(25)) entries.push(...Array(120).fill(entries.at(-1)))
  return Array.isArray(sent) ? entries.map(([, item]) => item) : new Map(entries)
}

const PIECES = [
  ...'"\'\\{}[]<>&=,.:;/+-%09eTZ \t\n\0é',
  ...['', '', '', '[]', '[0]', '%2C', '%FF', '%5B', 'null', '\r\n', '\r\n\r\n', '--edge', '--edge--', '; filename=""'],
  ...['&amp;', '&#0;', '<a>', '</a>', '<a/>', ' a="1"', '<!--', ']]>', '<?', '\ufeff', '\\u0000', '\\ud800'],
  '\r\nContent-Type: application/json',
]

/** Cuts the text short, repeats a stretch of it, or replaces one. */
export function garbled(text: string, dice: Dice): string {
  const at = dice.below(text.length + 1)
  if (dice.oneIn(12)) return text.slice(0, at)
  if (dice.oneIn(8)) return text.slice(0, at + dice.below(60)) + text.slice(at)
  return text.slice(0, at) + dice.pick(PIECES) + text.slice(at + dice.below(3))
}
