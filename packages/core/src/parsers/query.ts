import { Names } from '../nodes/names.ts'
import { readDirect } from '../nodes/pairs/direct.ts'
import { PairNode } from '../nodes/pairs/pair-node.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import { scanPairs } from '../nodes/pairs/scan.ts'
import { checkedSeparator } from '../nodes/styles.ts'
import { defineParser } from './define.ts'
import type { Parser } from './parser.ts'

/** Reads the query by the WHATWG form rules, in one pass over the raw URL. */
export function queryParser(
  options: {
    /** What lists are split on, escaped or not; `false` never splits. Default: an unescaped comma. */
    readonly separator?: string | false
  } = {},
): Parser {
  const separator = checkedSeparator(options.separator)
  return defineParser('query', ({ fields, limits, strict }) => {
    const names = new Names(fields, strict)
    const wholes = fields.filter(({ takes }) => takes === 'whole')
    return ({ url }, values) => {
      const source = new PairSource('query', limits, separator)
      // A query with no pairs is still a query, whose members may have defaults.
      if (wholes.length > 0) for (const { slot } of wholes) values[slot] = new PairNode(source, [])
      const mark = url.indexOf('?')
      if (mark === -1) return undefined
      const hash = url.indexOf('#')
      const end = hash === -1 ? url.length : hash
      if (readDirect(url, mark + 1, end, names, values, source)) return undefined
      if (names.direct) for (const { slot } of fields) values[slot] = undefined
      return scanPairs(url.slice(mark + 1, end), names, values, source)
    }
  })
}
