/**
 * A form that middleware has edited, written out again. Names that it left alone keep the very pairs that were
 * sent, since a parser's object no longer says which commas were escaped.
 */
import { unescape as unescapeLeniently } from 'node:querystring'
import { pairsOf, type TextPair, writePair } from '../pairs.ts'

/** A value in a form, however a parser has nested it. */
interface Leaf {
  /** The key's names, without the indexes, which parsers close up. */
  readonly path: string
  /** The key, with 0 for every index. */
  readonly spelling: string
  readonly indexes: readonly number[]
  /** What a parser may have made of the value. */
  readonly readings: readonly string[]
  readonly written: string
}

/** The form text of `body`, or `undefined` if it still is what `sent` says. */
export function editedForm(sent: string, body: object, isLatin1: boolean): string | undefined {
  const before = byName(sent.split('&').map((written) => sentLeaf(written, isLatin1)))
  const after = byName(pairsOf(body).map(parsedLeaf))
  const kept = Array.from(after, ([name, leaves]) => (isSame(before.get(name), leaves) ? before.get(name) : undefined))
  if (before.size === after.size && kept.every(Boolean)) return undefined
  return Array.from(after.values(), (leaves, index) => kept[index] ?? leaves)
    .flat()
    .map((leaf) => leaf.written)
    .join('&')
}

function sentLeaf(written: string, isLatin1: boolean): [key: string, readings: string[], written: string] {
  const [key = '', value = ''] = written.replaceAll('+', ' ').split(/=(.*)/s)
  return [readingsOf(key, isLatin1)[0] as string, readingsOf(value, isLatin1), written]
}

const parsedLeaf = (pair: TextPair): ReturnType<typeof sentLeaf> => [pair[0], [pair[1]], writePair(pair)]

/** Of a broken escape, qs leaves all the text as it is, and node:querystring decodes what it can. */
function readingsOf(text: string, isLatin1: boolean): string[] {
  if (isLatin1)
    return [text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))]
  try {
    return [decodeURIComponent(text)]
  } catch {
    return [text, unescapeLeniently(text)]
  }
}

/** The leaves by the first name in their keys. Parsers drop a pair that has none. */
function byName(pairs: readonly ReturnType<typeof sentLeaf>[]): Map<string, Leaf[]> {
  const groups = new Map<string, Leaf[]>()
  for (const [key, readings, written] of pairs) {
    const [name, ...rest] = key.split(/[[\].]/).filter(Boolean)
    if (name === undefined) continue
    const path = rest.filter((segment) => !INDEX.test(segment)).join('.')
    const indexes = rest.filter((segment) => INDEX.test(segment)).map(Number)
    if (!groups.has(name)) groups.set(name, [])
    groups
      .get(name)
      ?.push({ path, spelling: key.replace(/(?<=[[.])\d+(?=[\].[]|$)/g, '0'), indexes, readings, written })
  }
  return groups
}

const INDEX = /^\d+$/

function isSame(sent: readonly Leaf[] | undefined, parsed: readonly Leaf[]): boolean {
  if (!sent) return false
  // Where one list is spelled in several ways, as in `a=1&a[]=2`, each parser has an order of its own, and some drop blanks.
  const isMixed = new Set(sent.map(({ spelling }) => spelling)).size > new Set(sent.map(({ path }) => path)).size
  if (isMixed) return hasSameValues(sent.filter(isFilled), parsed.filter(isFilled))
  if (sent.length !== parsed.length) return false
  const ordered = parsed.toSorted(inOrder)
  return sent.toSorted(inOrder).every(({ path, readings }, at) => {
    const leaf = ordered[at] as Leaf
    return path === leaf.path && readings.includes(leaf.readings[0] as string)
  })
}

const isFilled = ({ readings }: Leaf): boolean => readings[0] !== ''

function hasSameValues(sent: readonly Leaf[], parsed: readonly Leaf[]): boolean {
  if (sent.length !== parsed.length) return false
  const idsOf = ({ path, readings }: Leaf): string[] => readings.map((reading) => `${path}[${reading}`)
  const unmatched = new Map<string, number>()
  for (const id of parsed.flatMap(idsOf)) unmatched.set(id, (unmatched.get(id) ?? 0) + 1)
  return sent.every((leaf) => {
    const id = idsOf(leaf).find((each) => unmatched.get(each))
    return id !== undefined && unmatched.set(id, (unmatched.get(id) as number) - 1)
  })
}

function inOrder(a: Leaf, b: Leaf): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1
  const differences = a.indexes.map((index, at) => index - (b.indexes[at] ?? index))
  return differences.find(Boolean) ?? 0
}
