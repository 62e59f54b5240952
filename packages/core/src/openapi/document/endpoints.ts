/** From a framework's handlers, in the order they run, to the endpoints that Roamer binds. */
import type { Described } from '../../compile/route-options.ts'
import { SchemaError } from '../../errors/errors.ts'
import { type Endpoint, optionsOf } from './operations.ts'
import { covering, type Template } from './template.ts'

/** One function of an app, at one path. */
export interface Mounted {
  /** In small letters. Absent for every method. */
  readonly method: string | undefined
  readonly template: Template
  /** It also runs for the paths below its own. */
  readonly isPrefix: boolean
  /** Absent if it is no `roamer`. */
  readonly described: Described | undefined
  /** It never calls `next`, or is a `roamer` around a handler that never does, and so has to answer. */
  readonly answers: boolean
  /** Why the rest of its path is unknown, and what to do about it. */
  readonly lost?: string | undefined
  /** With `lost`: whether the part that is lost matches this path, which the framework can still test. */
  readonly matches?: ((path: string) => boolean) | undefined
  /** Why it may run for some requests only, and what to do about it. */
  readonly uncertain?: string | undefined
}

/** What a route for every method is described as. */
const USUAL_METHODS = ['get', 'post', 'put', 'patch', 'delete']

/** The same text for the functions that are mounted at one place. */
const placeOf = ({ method, template, lost }: Mounted): string => `${method} ${template.path} ${lost}`

const isAt = (one: Mounted, other: Mounted): boolean =>
  one.method === other.method && one.template.path === other.template.path && one.lost === other.lost

const describedIn = (roamers: readonly Mounted[]): Described[] => roamers.map((each) => each.described as Described)

const isHidden = (roamers: readonly Mounted[]): boolean => Boolean(optionsOf(describedIn(roamers)).openapi?.hide)

/** Whether a route behind these roamers is left out, whichever of the uncertain ones run. */
function isLeftOut(roamers: readonly Mounted[]): boolean {
  const certain = roamers.filter(({ uncertain }) => !uncertain)
  return roamers.length === 0 || (isHidden(roamers) && (certain.length === 0 || isHidden(certain)))
}

export function endpointsOf(all: readonly Mounted[]): Endpoint[] {
  const endpoints = new Map<string, Endpoint>()
  /** The roamers that later routes may still come through. */
  const open = new Set<Mounted>()
  const reached = new Set<Mounted>()
  const positions = new Map(all.map((each, position) => [each, position]))
  const lastAtEachPlace = new Set(new Map(all.map((each) => [placeOf(each), each])).values())

  const add = (route: Mounted, before: readonly Mounted[]): void => {
    for (const method of route.method ? [route.method] : USUAL_METHODS) {
      const scopes = before.filter((each) => (each.method ?? method) === method && reaches(each, route))
      for (const each of scopes) reached.add(each)
      if (isLeftOut(scopes)) continue
      const obstacle = [route, ...scopes].map((each) => each.uncertain ?? each.lost).find(Boolean)
      if (obstacle) throw new SchemaError(obstacle)
      const key = `${method.toUpperCase()} ${route.template.path}`
      const known = endpoints.get(key)
      const renamed = Object.assign({}, ...scopes.map((each) => covering(each.template, each.isPrefix, route.template)))
      if (!known) endpoints.set(key, { method, template: route.template, described: describedIn(scopes), renamed })
      else if (
        route.method &&
        scopes.some((each) => isAt(each, route) && !known.described.includes(each.described as Described))
      )
        throw new SchemaError(`Two routes are both ${key} in OpenAPI. Give one the option openapi: { hide: true }.`)
    }
  }

  for (const [position, each] of all.entries()) {
    if (each.described) open.add(each)
    if (!isRouteEnd(each, all[position - 1], lastAtEachPlace.has(each))) continue
    add(each, [...open])
    // A route that answers at `/admin` alone leaves a roamer in `use('/admin')` to the paths below.
    const answersBelow = each.isPrefix || each.template.wildcard !== undefined
    for (const own of open) if (isAt(own, each) && (answersBelow || !own.isPrefix)) open.delete(own)
  }
  // A roamer that leads to no route, but has a handler beside it, serves its path: `app.use('/hook', roamer(S), handler)`.
  const openBefore = (each: Mounted): Mounted[] =>
    [...open].filter((one) => (positions.get(one) as number) < (positions.get(each) as number))
  const followsUnreached = (each: Mounted): boolean =>
    openBefore(each).some((one) => isAt(one, each) && !reached.has(one))
  const ends = all.filter(
    (each) => !each.described && !isEverywhere(each) && (each.answers || lastAtEachPlace.has(each)),
  )
  const isGuard = ({ answers, isPrefix }: Mounted): boolean => isPrefix && !answers
  for (const each of ends) if (!isGuard(each) && followsUnreached(each)) add(each, openBefore(each))
  for (const each of ends.filter(isGuard).filter(followsUnreached)) {
    const scopes = openBefore(each).filter((one) => reaches(one, each))
    if (!isHidden(scopes)) throw new SchemaError(each.lost ?? unclear(each))
  }
  return [...endpoints.values()]
}

const isEverywhere = ({ method, template }: Mounted): boolean => !method && /^\/(\{\*\})?$/.test(template.path)

const unclear = ({ template }: Mounted): string =>
  `The roamer at ${template.path} leads to no route, and what follows it takes next, so it may or may not answer. ` +
  'If it does, declare it as a route, with a method. If not, give it the option openapi: { hide: true }.'

/** A roamer whose path is lost may stand before any route below what is known of it. */
function reaches({ template, isPrefix, lost, matches, described }: Mounted, route: Mounted): boolean {
  if (lost && lost === route.lost) return true
  if (lost && (!isPrefix || described?.options.openapi?.hide))
    return covering(template, true, route.template) !== undefined && matches?.(route.template.path) === true
  return covering(template, isPrefix, route.template) !== undefined
}

/** Whether a request ends here. A function that uses `next` is middleware, unless it is the last of an ordinary route. */
function isRouteEnd(mounted: Mounted, before: Mounted | undefined, isLastAtItsPlace: boolean): boolean {
  const { method, template, isPrefix, described, answers } = mounted
  if (described) return answers
  if (isPrefix) return false
  if (method === undefined) {
    // With a wildcard and no roamer of its own, it is the app's "not found".
    return answers && (!template.wildcard || (before?.described !== undefined && isAt(before, mounted)))
  }
  // With a wildcard, it may guard the routes that follow.
  return answers || (!template.wildcard && isLastAtItsPlace)
}
