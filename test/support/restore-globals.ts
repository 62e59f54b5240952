// Test files share a process, and @hono/node-server replaces these two classes with its own when it serves an app.
import { afterAll } from 'vitest'

const { Request, Response } = globalThis

afterAll(() => {
  Object.defineProperties(globalThis, { Request: { value: Request }, Response: { value: Response } })
})
