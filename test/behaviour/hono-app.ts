// Apart from the other servers, because Bun, Deno and workerd load it too.
import { roamer } from 'roamer/hono'
import { snapshot } from './case.ts'
import { routes } from './mounts.ts'

export function honoApp(Hono, jit: boolean) {
  const app = new Hono()
  app.onError((error, c) => c.json({ bug: error.message }, 500))
  for (const { path, context, roamers } of routes(jit)) {
    const setContext = (c, next) => {
      for (const [name, value] of Object.entries(context)) c.set(name, value)
      return next()
    }
    const middleware = roamers.map(([schema, options]) => roamer(schema, options))
    app.all(path, setContext, ...middleware, async (c) => c.json({ value: await snapshot(c.get('input')) }))
  }
  return app
}
