import { unescapePercent } from '../encoding/percent.ts'
import { breach, type Failure, mistake } from '../errors/failure.ts'
import type { Wanted, WantedField } from '../model/wanted.ts'
import { DelimitedNode } from '../nodes/delimited.ts'
import type { Pair } from '../nodes/pairs/pair.ts'
import { PairNode } from '../nodes/pairs/pair-node.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import { splitAssignment } from '../nodes/styles.ts'
import type { Limits } from '../request/limits.ts'
import type { RoamerRequest } from '../request/request.ts'
import type { RequestView } from '../request/view.ts'
import { defineParser, fieldByField, withWholeSource } from './define.ts'
import type { Parser, PreparedParser } from './parser.ts'

const UNPAIRED = breach('path.unpaired')

/** Reads the route's params, which the router has decoded. */
export function pathParser(): Parser {
  return defineParser('path', withWholeSource(prepare, allParams))
}

function prepare({ fields, limits }: Wanted): PreparedParser {
  return fieldByField(fields, (request, field) => {
    const param = request.param(field.pairsIn ?? field.name)
    if (param === undefined) return field.required ? missingParam(field.pairsIn ?? field.name) : undefined
    const plain = field.shape === 'scalar' && field.options.style === undefined && field.pairsIn === undefined
    if (plain && !Array.isArray(param)) return param
    return plain ? (param as string[]).join('/') : shaped(request, param, field, limits)
  })
}

function allParams(request: RequestView): [string, string | undefined][] {
  return request.paramNames().map((name) => {
    const param = request.param(name)
    return [name, typeof param === 'object' ? param.join('/') : param]
  })
}

function missingParam(name: string): Failure {
  return mistake(
    `the route has no param "${name}" here. Add it to the route's path, or make the field optional. Middleware for all ` +
      'paths runs before a route is chosen: put roamer on the route or give it a mount path, and give a nested Express router mergeParams.',
  )
}

const decodeSegment = (segment: string): string => unescapePercent(segment) ?? segment

/**
 * A param as it stood in the URL, by segment. Only there can an escaped `,` or `/` be told from a
 * separator. If the URL does not show it, the decoded text is escaped again.
 */
function sentSegments(url: string, param: string | readonly string[]): string[] {
  const text = typeof param === 'string' ? param : param.join('/')
  const sent = url.replace(/[?#].*/s, '').split('/')
  let start = sent.length
  for (let length = -1; start > 0 && length < text.length; ) length += decodeSegment(sent[--start] as string).length + 1
  const tail = sent.slice(start)
  if (tail.map(decodeSegment).join('/') === text) return tail
  const single = sent.findLast((segment) => decodeSegment(segment) === text)
  return single === undefined
    ? (typeof param === 'string' ? param.split('/') : param).map((segment) => segment.replaceAll('%', '%25'))
    : [single]
}

function shaped(
  request: RoamerRequest,
  param: string | readonly string[],
  field: WantedField,
  limits: Limits,
): unknown {
  const { name, shape, type, options, pairsIn } = field
  const source = new PairSource('path', limits, undefined, decodeSegment)
  const segments = sentSegments(request.url, param)
  const sent = segments.join('/')
  const wildcard = typeof param !== 'string' || segments.length > 1
  if (segments.at(-1) === '') segments.pop()
  source.count(segments.length)
  if (pairsIn !== undefined) return pairsNamed(name, segments, source)

  const { style, explode, separator } = options
  if (style === undefined && separator === undefined && wildcard)
    return new DelimitedNode(decodeSegment(sent), segments, source, true)
  if (style === 'matrix' && explode && shape !== 'scalar') {
    if (!sent.startsWith(';')) return breach('path.style', { style, prefix: ';' })
    const pieces = source.split(sent.slice(1), ';')
    const assignments = pieces.map(splitAssignment)
    const areItems = assignments.every(([key]) => decodeSegment(key) === name)
    const isList = shape === 'list' || (shape === 'any' && type === 'union' && areItems)
    if (!isList) return new DelimitedNode(decodeSegment(sent), pieces, source)
    if (!areItems) return breach('path.matrixItem', { name })
    const items = sent.includes('=') ? assignments.map(([, value]) => value) : []
    // To a union, one item may be a single value.
    return new DelimitedNode(
      decodeSegment(items.length === 1 && shape === 'any' ? (items[0] as string) : sent),
      items,
      source,
      true,
    )
  }

  const [head, rest] =
    style === 'matrix' ? splitAssignment(sent) : style === 'label' ? [sent.slice(0, 1), sent.slice(1)] : ['', sent]
  const prefix = style === 'matrix' ? `;${name}` : style === 'label' ? '.' : ''
  if (style && decodeSegment(head) !== prefix) return breach('path.style', { style, prefix })
  const text = decodeSegment(rest)
  if (shape === 'scalar') return text
  if (rest === '' || separator === false) return new DelimitedNode(text, rest === '' ? [] : [rest], source)
  // A separator of the field's own counts whether it was escaped or not.
  const pieces = separator
    ? source.split(text.replaceAll('%', '%25'), separator)
    : source.split(rest, style === 'label' && explode ? '.' : ',')
  return new DelimitedNode(text, pieces, source)
}

/** The values of `name` in `/apple/1/pear/2`. */
function pairsNamed(name: string, segments: readonly string[], source: PairSource): unknown {
  const pairs: Pair[] = []
  for (let index = 0; index < segments.length; index += 2) {
    if (decodeSegment(segments[index] as string) !== name) continue
    const value = segments[index + 1]
    if (value === undefined) return UNPAIRED
    pairs.push({ key: name, at: name.length, value, encoded: true })
  }
  return pairs.length > 0 ? new PairNode(source, pairs) : undefined
}
