/** Roamer's hooks on one route, around all that Fastify has gathered there from the app and its plugins. */
import { namedForTraces, storedFilesOf } from '@roamer/core/internal'
import { bindIncoming } from '@roamer/core/internal-node'
import { type Binding, bindsEarly, type Compiled } from './binding.ts'
import { FastifyExchange, type Step } from './exchange.ts'
import type { Hook, ParsingHook, RouteContext } from './internals.ts'
import { holdBody, restoreMethod } from './payload.ts'
import { parsedRule } from './results.ts'
import type { Settings } from './settings.ts'

export class RouteHooks {
  private static readonly all = new WeakMap<RouteContext, RouteHooks>()

  private readonly context: RouteContext
  /** The route's schemas, outermost first. */
  private readonly bindings = new Map<Binding, Compiled>()
  private ours: readonly Hook[] = []
  /** Each `preParsing` list that the route has had. A request goes on through the one that it began. */
  private readonly parsingLists = new Set<ParsingHook[] | null>()

  private constructor(context: RouteContext) {
    this.context = context
    this.parsingLists.add(context.preParsing)
  }

  static of(context: RouteContext): RouteHooks {
    const hooks = RouteHooks.all.get(context) ?? new RouteHooks(context)
    RouteHooks.all.set(context, hooks)
    return hooks
  }

  has(binding: Binding): boolean {
    return this.bindings.has(binding)
  }

  /** Has the route bind one more schema, from the requests that are now in `preParsing` on. */
  add(binding: Binding, compiled: Compiled, settings: Settings): void {
    this.bindings.set(binding, compiled)
    const { context } = this
    const all = [...this.bindings.values()]
    const early: Hook[] = []
    const late: Hook[] = []
    if (all.some(({ plan }) => plan.readsBody)) {
      early.push(restoreMethod)
      for (const list of this.parsingLists) if (!list?.includes(holdBody)) list?.push(holdBody)
    }
    for (const [index, each] of all.entries()) {
      const step: Step = { settings, onError: each.options.onError, parsedFrom: parsedRule(all, index) }
      const list = bindsEarly(each) ? early : late
      const bind: Hook = (request, reply, done) =>
        bindIncoming(each.plan, new FastifyExchange(request, reply, done, step))
      list.push(namedForTraces(bind))
    }
    if (all.some(({ plan }) => plan.storesFiles)) late.push(handOverFiles)
    const theirs = (hooks: Hook[] | null): Hook[] => hooks?.filter((hook) => !this.ours.includes(hook)) ?? []
    context.preValidation = listOf([...early, ...theirs(context.preValidation)])
    context.preHandler = listOf([...theirs(context.preHandler), ...late])
    this.ours = [...early, ...late]
  }

  /** Takes a `preParsing` hook off the route, for the requests that have not reached its list. */
  remove(isDone: (hook: object) => boolean): void {
    this.context.preParsing = listOf(this.context.preParsing?.filter((hook) => !isDone(hook)) ?? [])
    this.parsingLists.add(this.context.preParsing)
  }

  /** Keeps every request from the handler, as a schema could not be compiled. */
  failWith(error: Error): void {
    this.context.preHandler = [...(this.context.preHandler ?? []), (_request, _reply, done) => done(error)]
  }
}

/** The last hook of a route that stores files. Fastify goes from here straight to the handler. */
const handOverFiles: Hook = (request, _reply, done) => {
  const files = storedFilesOf(request.raw)
  files?.handOver()
  // A hook has taken so long, after the client left, that the files are gone.
  done(files?.cancelled?.reason as Error | undefined)
}

/** Fastify skips a stage whose list is `null`. */
function listOf<T>(hooks: T[]): T[] | null {
  return hooks.length > 0 ? hooks : null
}
