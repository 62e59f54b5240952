/**
 * Finds what stands behind a function that an app has mounted. Tracers, error catchers and the app itself put wrappers
 * around middleware, and the document has to be the same with them as without. No function is called to find out.
 */
import { describedBy } from '../../compile/route-options.ts'
import { isPlainObject } from '../../support/own.ts'
import { type AnyFunction, Closures } from './closures.ts'
import { type FunctionText, isNative, readFunction } from './function-text.ts'

/** What differs between frameworks. */
export interface Framework {
  /** The position of `next` among the arguments of middleware. */
  readonly nextAt: number
  /** Whether the function is a router or an app, whose routes can be listed. */
  readonly isRouter?: (fn: AnyFunction) => boolean
}

export interface Unwrapped {
  /** The function that does the work. */
  readonly inner: AnyFunction
  /** The wrappers around it, from the outside in. */
  readonly wrappers: readonly AnyFunction[]
  /** It never calls `next`, and so has to answer. */
  readonly answers: boolean
  /** The roamers and routers that `inner` holds, and may call for some requests only. */
  readonly uncertain: readonly AnyFunction[]
}

/** Where OpenTelemetry, Sentry and Hono's own `route` note the function that they have wrapped. */
const LINKS = ['__original', '__sentry_original__', '__COMPOSED_HANDLER']

/** The error for a route that may come through something `uncertain`, which is mounted at `path`. */
export const uncertainAt = (path: string, what: 'roamer' | 'router'): string =>
  `A function at ${path} holds a ${what}, and Roamer cannot tell which requests it passes on to it. ` +
  `Mount the ${what} itself, on the paths that it is for. ` +
  `If the function passes on every request, say so: Object.assign(wrapper, its${what === 'roamer' ? 'Roamer' : 'Router'}).`

const isFunction = (value: unknown): value is AnyFunction => typeof value === 'function'

export class Unwrapper {
  private readonly framework: Framework
  private readonly closures: Closures | undefined
  private readonly results = new Map<AnyFunction, Unwrapped>()
  /** By source text, which all the functions that one wrapper has made share. */
  private readonly texts = new Map<string, FunctionText>()

  private constructor(framework: Framework, closures: Closures | undefined) {
    this.framework = framework
    this.closures = closures
  }

  /** Gives `use` an unwrapper, which works until it returns. */
  static during<T>(framework: Framework, use: (unwrapper: Unwrapper) => T): T {
    const closures = Closures.open()
    try {
      return use(new Unwrapper(framework, closures))
    } finally {
      closures?.close()
    }
  }

  /** If not, only a wrapper that notes what it wraps, or has copied its keys, can be seen through. */
  get seesClosures(): boolean {
    return this.closures !== undefined
  }

  unwrap(fn: AnyFunction): Unwrapped {
    const known = this.results.get(fn)
    if (known) return known
    // A function that leads back to itself finds this.
    this.results.set(fn, alone(fn, false))
    const result = this.examine(fn)
    this.results.set(fn, result)
    return result
  }

  /** Whether the function is something that the document is made from. */
  isRoamerOrRouter(fn: AnyFunction): boolean {
    return describedBy(fn) !== undefined || this.framework.isRouter?.(fn) === true
  }

  private examine(fn: AnyFunction): Unwrapped {
    const linked = LINKS.map((key): unknown => Reflect.get(fn, key)).find(isFunction)
    if (linked) return this.around(fn, linked)
    if (this.isRoamerOrRouter(fn)) return alone(fn, false)
    const source = Function.prototype.toString.call(fn)
    if (isNative(source)) return this.examineNative(fn)

    const text = this.texts.get(source) ?? readFunction(source, this.framework.nextAt)
    this.texts.set(source, text)
    const delegations = text.calls.filter(({ passesNext }) => passesNext)
    const calls = delegations.length > 0 ? delegations : text.calls
    // Reading a closure is slow, and most handlers give the request to no other function.
    const mayHoldMiddleware = text.usesNext ? calls.length > 0 : delegations.length > 0
    if (!this.closures || !mayHoldMiddleware) return alone(fn, !text.usesNext)

    const scopes = this.closures.variablesOf(fn)
    const lookUp = (name: string): unknown => scopes.find((scope) => name in scope)?.[name]
    const callees = new Set(calls.map(({ callee }) => callee && this.calleeAt(callee, lookUp)))
    const [only] = callees
    const usesOtherRoamer = text.freeNames
      .map(lookUp)
      .some((each) => each !== only && isFunction(each) && describedBy(each))
    if (only && callees.size === 1 && !text.goesOn && !text.rewritesUrl && !usesOtherRoamer) {
      const result = this.around(fn, only)
      return text.usesNext ? result : { ...result, answers: true }
    }
    const isDispatcher = delegations.length > 0 && callees.has(undefined)
    const held = text.freeNames.flatMap((name) => heldIn(lookUp(name), isDispatcher))
    const reached = [...callees, ...held].filter(isFunction).flatMap((each) => {
      const { inner, uncertain } = this.unwrap(each)
      return this.isRoamerOrRouter(inner) ? [inner] : uncertain
    })
    return { ...alone(fn, !text.usesNext), uncertain: [...new Set(reached)] }
  }

  private examineNative(fn: AnyFunction): Unwrapped {
    const target = this.closures?.targetOf(fn)
    // Arguments that were bound shift the parameters, and then only their number is known.
    if (target?.length === fn.length) return this.around(fn, target)
    return alone(fn, fn.length > 0 && fn.length <= this.framework.nextAt)
  }

  private around(wrapper: AnyFunction, wrapped: AnyFunction): Unwrapped {
    const result = this.unwrap(wrapped)
    return { ...result, wrappers: [wrapper, ...result.wrappers] }
  }

  /** The function at a path such as `guards.admin`. For a method of a router, as in `app.handle`, it is the router. */
  private calleeAt(
    [name = '', ...members]: readonly string[],
    lookUp: (name: string) => unknown,
  ): AnyFunction | undefined {
    let value = lookUp(name)
    for (const member of members) {
      if (isFunction(value) && this.framework.isRouter?.(value)) break
      value = memberOf(value, member)
    }
    return isFunction(value) ? value : undefined
  }
}

const alone = (inner: AnyFunction, answers: boolean): Unwrapped => ({ inner, wrappers: [], answers, uncertain: [] })

/** Bundlers make each export a getter, which throws if its module has yet to run. */
function memberOf(value: unknown, key: string): unknown {
  try {
    return Reflect.get(Object(value), key)
  } catch {
    return undefined
  }
}

/**
 * What a function may call, of the value of a variable that it uses: a roamer, or a list of middleware. A dispatcher,
 * which works out whom to pass the request to, may call any function, also from a table.
 */
function heldIn(value: unknown, isDispatcher: boolean): unknown[] {
  if (isFunction(value)) return isDispatcher || describedBy(value) ? [value] : []
  if (Array.isArray(value)) return [value[0]].flat().some(isFunction) ? value.flat() : []
  if (!isDispatcher) return []
  if (value instanceof Map) return [...value.values()]
  return isPlainObject(value) ? Object.values(Object.getOwnPropertyDescriptors(value)).map((each) => each.value) : []
}
