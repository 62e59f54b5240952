// A router of a few lines, for the targets that have no framework.
import { release } from 'roamer'
import { snapshot } from './case.ts'
import { routes } from './mounts.ts'

/** Gives a function that binds a request on its route. A refusal comes as `error`, and all else as JSON to answer with. */
export function router(compile, jit: boolean) {
  const table = routes(jit).map(({ path, context, roamers }) => ({
    pattern: new RegExp(`^${path.replace(/:(\w+)/g, '(?<$1>[^/]+)').replace('/*', '/(?<$>.*)')}$`),
    context,
    binders: roamers.map(([schema, options]) => compile(schema, options)),
  }))
  return async (request, pathname: string) => {
    const { pattern, context, binders } = table.find((route) => route.pattern.test(pathname))
    const { $: wildcard, ...named } = pattern.exec(pathname).groups ?? {}
    const params = Object.fromEntries(Object.entries(named).map(([name, value]) => [name, decodeURIComponent(value)]))
    if (wildcard !== undefined) params['*'] = wildcard.split('/').map(decodeURIComponent)
    const values = []
    try {
      for (const binder of binders) {
        const result = await binder.safeParse(request, { params, context })
        if (!result.ok) return { error: result.error }
        values.push(result.value)
      }
      return { status: 200, body: { value: await snapshot(values.at(-1)) } }
    } catch (error) {
      return { status: 500, body: { bug: error.message } }
    } finally {
      await Promise.all(values.map(release))
    }
  }
}
