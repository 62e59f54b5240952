/**
 * What a function's source text says that it does with a request. Only the use of names is looked at, and never their
 * spelling or the number of parameters, so minified text gives the same answers.
 */

/** A call that passes the request on, such as `inner(req, res, next)` or `inner.apply(this, args)`. */
export interface Call {
  /** The variable that is called, and the members read from it. Absent if the function works the callee out itself. */
  readonly callee: readonly string[] | undefined
  /** The callee is also given `next`, or something in its place. */
  readonly passesNext: boolean
}

export interface FunctionText {
  /** It has a way to call `next`. If not, it has to answer. */
  readonly usesNext: boolean
  readonly calls: readonly Call[]
  /** It may go on to the next function by itself, and not only through what it calls. */
  readonly goesOn: boolean
  /** It changes the request's URL, so that what it calls sees another path. */
  readonly rewritesUrl: boolean
  /** The variables that it uses and does not declare. */
  readonly freeNames: readonly string[]
}

const NAME = '(?!\\d)[\\w$\\u0080-\\uffff]+'
/** Stands before a name that is a variable, and so neither a member nor the end of a longer name. */
const VARIABLE = '(?<![\\w$\\u0080-\\uffff\\\\]|(?<!\\.\\.)\\.)'
const NAME_END = '(?![\\w$\\u0080-\\uffff])'

const COMMENT_OR_STRING = /\/\*.*?\*\/|(?<!\\)\/\/[^\n]*|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`[^`$]*`/gs
/** `(0, module.fn)(...)` is how compilers call an imported function. */
const IMPORTED_CALLEE = /\(0,\s*([\w$.]+)\)/g
const REFLECTED_CALLEE = /\bReflect\.apply\(\s*([\w$.]+)\s*,/g
const USES_ARGUMENTS = /[(,=]\s*(\.\.\.)?arguments\s*[,);]|\barguments(\[|\.length)/

// These are functions so that a bundler can drop them from an app that makes no document.
const allVariables = (): RegExp => new RegExp(`${VARIABLE}${NAME}`, 'g')
/** Not the key in `{ key: value }`. */
const usedVariables = (): RegExp => new RegExp(String.raw`(?!(?<=[{,]\s*)${NAME}\s*:)${VARIABLE}${NAME}`, 'g')
const calleeAtEnd = (): RegExp => new RegExp(String.raw`${VARIABLE}${NAME}(?:\.${NAME})*$`)
/** Holds the names of variables. One that follows a comma may be only assigned, but minifiers declare most that way. */
const declarations = (): RegExp =>
  new RegExp(
    [
      String.raw`\b(?:let|const|var|function)\s+${NAME}(?:\s*,\s*${NAME})*`,
      String.raw`,\s*${NAME}\s*=(?![=>])`,
      String.raw`(?:\b(?:let|const|var)|,)\s*[[{][^=;()]*[\]}]\s*(?:=(?![=>])|of\b)`,
    ].join('|'),
    'g',
  )
/** Holds the parameters of an inner function or of a `catch`, and ends where its body starts. */
const parameterLists = (): RegExp =>
  new RegExp(
    String.raw`(?:${VARIABLE}${NAME}|\([^()]*\))\s*=>\s*|(?<!\b(?:if|while|switch|for)\s*)\([^()]*\)\s*(?=\{)`,
    'g',
  )

/** A variable that the function declares, and the stretch of its body in which the name means that one. */
interface Local {
  readonly name: string
  readonly from: number
  readonly to: number
}

const escaped = (name: string): string => name.replaceAll('$', '\\$')
const variable = (name: string): string => VARIABLE + escaped(name) + NAME_END
const has = (text: string, pattern: string): boolean => new RegExp(pattern).test(text)

/** A proxy or a bound function shows no source text. */
export const isNative = (source: string): boolean => /\{\s*\[native code\]\s*\}\s*$/.test(source)

/** `nextAt` is the position of `next` among the arguments that the framework passes. */
export function readFunction(source: string, nextAt: number): FunctionText {
  const code = source
    .replace(COMMENT_OR_STRING, (text) => (text.startsWith('/') ? ' ' : '""'))
    .replace(IMPORTED_CALLEE, '$1')
    .replace(REFLECTED_CALLEE, '$1.apply(')
  const { params, body } = partsOf(code)
  const takesAll = params.slice(0, nextAt + 1).some((each) => each.startsWith('...')) || USES_ARGUMENTS.test(body)
  const names = namedParams(params, body).map((each) => new RegExp(`^${NAME}`).exec(each)?.[0])
  const next = names[nextAt]
  // Counted in the source itself: a quote in a regular expression could have made the use pass for part of a string.
  const usesNext = takesAll || (next !== undefined && source.split(new RegExp(variable(next))).length > 2)

  const locals = localsIn(body, params)
  const isFree = (name: string, at: number): boolean =>
    !locals.some((each) => each.name === name && each.from <= at && at <= each.to)
  const found = callsIn(
    body,
    Array.from({ length: nextAt }, (_, at) => names[at]),
    takesAll,
  )
  const calls: Call[] = found.map(({ callee, passesNext, at }) => ({
    callee: callee && isFree(callee[0] as string, at) ? callee : undefined,
    passesNext,
  }))
  const used = Array.from(body.matchAll(usedVariables())).filter(({ 0: name, index }) => isFree(name, index))
  const rest = found.reduce((text, { args }) => text.replace(args, ''), body)
  const delegates = calls.some(({ passesNext }) => passesNext)
  // As in `storage.run(store, inner, req, res, next)`, where something else makes the call.
  const handsOver = (count: number): boolean => {
    const args = Array.from({ length: count }, (_, at) => variable(names[at] ?? ''))
    return names.length >= count && has(body, String.raw`[(,]\s*${args.join(String.raw`\s*,\s*`)}\s*[,)]`)
  }
  if (!delegates && (takesAll || handsOver(nextAt + 1))) calls.push({ callee: undefined, passesNext: true })
  else if (calls.length === 0 && handsOver(nextAt)) calls.push({ callee: undefined, passesNext: false })
  return {
    usesNext,
    calls,
    goesOn: (next !== undefined && callsNext(rest, next, delegates)) || (takesAll && mayCallArgument(rest, locals)),
    rewritesUrl: /\.url\s*\+?=(?!=)/.test(body),
    freeNames: [...new Set(used.map(([name]) => name))],
  }
}

function partsOf(code: string): { params: string[]; body: string } {
  const bare = new RegExp(String.raw`^(?:async\s+)?(${NAME})\s*=>`).exec(code)
  if (bare) return { params: [bare[1] as string], body: code.slice(bare[0].length) }
  const { items, end } = listAt(code, code.indexOf('('))
  return { params: items, body: code.slice(end) }
}

/** The parameters or, for `(...args)`, the names that it gives them with `const [req, res, next] = args`. */
function namedParams(params: readonly string[], body: string): readonly string[] {
  const rest = /^\.\.\.\s*([\w$]+)$/.exec(params[0] ?? '')?.[1]
  const unpacked = rest && new RegExp(String.raw`\[([^[\]]*)\]\s*=\s*${variable(rest)}\s*[;,\n]`).exec(body)
  return unpacked ? (unpacked[1] as string).split(',').map((name) => name.trim()) : params
}

function localsIn(body: string, params: readonly string[]): Local[] {
  const declared = (text: string, from: number, to: number): Local[] =>
    (text.match(allVariables()) ?? []).map((name) => ({ name, from, to }))
  const variables = Array.from(body.matchAll(declarations())).flatMap(({ 0: text, index }) =>
    // A function can be called ahead of its declaration.
    declared(text, text.startsWith('function') ? 0 : index, endOf(body, index, '')),
  )
  const parameters = Array.from(body.matchAll(parameterLists())).flatMap(({ 0: text, index }) => {
    const start = index + text.length
    return declared(text, index, body[start] === '{' ? endOf(body, start + 1, '') : endOf(body, start, ',;\n'))
  })
  return [...declared(params.join(), 0, body.length), ...variables, ...parameters]
}

/** The position of the bracket that closes what `start` is in, or of the first of the `stops` at its depth. */
function endOf(code: string, start: number, stops: string): number {
  let depth = 0
  for (let at = start; at < code.length; at++) {
    const character = code.charAt(at)
    if ('([{'.includes(character)) depth++
    else if (')]}'.includes(character)) depth--
    if (depth < 0 || (depth === 0 && stops.includes(character))) return at
  }
  return code.length
}

/** The items between the bracket at `start` and the one that closes it, and the position after that. */
function listAt(code: string, start: number): { items: string[]; end: number } {
  const items: string[] = []
  let at = start
  do {
    const from = at + 1
    at = endOf(code, from, ',')
    items.push(code.slice(from, at).trim())
  } while (code[at] === ',')
  return { items: items.filter((item) => item !== ''), end: at + 1 }
}

/** The calls whose arguments start with the function's own `request` parameters, or are all that it was given. */
function callsIn(
  body: string,
  request: readonly (string | undefined)[],
  takesAll: boolean,
): (Call & { args: string; at: number })[] {
  return Array.from(body.matchAll(/(?<=[\w$)\]])\(/g)).flatMap(({ index }) => {
    const { items, end } = listAt(body, index)
    const [, before = '', way] = /^(.*?)(?:\.(call|apply))?$/s.exec(body.slice(Math.max(index - 120, 0), index)) ?? []
    let args = way ? items.slice(1) : items
    if (way === 'apply') args = args[0]?.startsWith('[') ? listAt(args[0], 0).items : [`...${args[0]}`]
    const spreadAt = takesAll ? args.findIndex((each) => each.startsWith('...')) : -1
    const named = spreadAt === -1 ? request : request.slice(0, spreadAt)
    if (!named.every((name, at) => name !== undefined && args[at] === name)) return []
    const callee = calleeAtEnd().exec(before)?.[0].split('.')
    return [
      { callee, passesNext: spreadAt !== -1 || args.length > request.length, args: body.slice(index, end), at: index },
    ]
  })
}

/**
 * Whether the code calls `next` other than to report an error. In a function that `delegates`, by giving `next` to
 * another, `next(value)` is taken to pass on what that one said.
 */
function callsNext(code: string, name: string, delegates: boolean): boolean {
  const next = variable(name)
  const reports = [
    String.raw`catch\(\s*${next}\s*\)`,
    String.raw`then\(\s*(?:null|undefined|void 0)\s*,\s*${next}\s*\)`,
    String.raw`(?<=catch\W+(${NAME})${NAME_END}[^}]*?)${next}\(\1\)`,
  ]
  const rest = code.replace(new RegExp(reports.join('|'), 'g'), '')
  return has(rest, delegates ? String.raw`${next}\(\s*(?:null|undefined|void 0)?\s*\)|\(\s*${next}\s*\)` : next)
}

/** Where `next` has no name, as in `(...args)`, any call without arguments that is made on a condition may be one of it. */
function mayCallArgument(code: string, locals: readonly Local[]): boolean {
  const callees = [String.raw`\]`, String.raw`\.(?:at\(-?\d\)|pop\(\))`, ...locals.map(({ name }) => variable(name))]
  return /\bif\b|\?|&&|\|\|/.test(code) && has(code, String.raw`(?:${callees.join('|')})\(\s*\)`)
}
