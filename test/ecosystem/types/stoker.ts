import { OpenAPIHono, z } from '@hono/zod-openapi'
import type { MiddlewareHandler } from 'hono'
import { testClient } from 'hono/testing'
import { type Handler, r, roamer } from 'roamer/hono'
import * as Status from 'stoker/http-status-codes'
import { jsonContent } from 'stoker/openapi/helpers'
import { createErrorSchema } from 'stoker/openapi/schemas'
import { expectTypeOf } from 'vitest'

interface AppBindings {
  Variables: { user: string }
}
type AppHandler<Route extends MiddlewareHandler> = Handler<Route, unknown, AppBindings>

const Note = z.object({ text: z.string(), created: z.date().nullable() }).openapi('Note')

const save = roamer(r.schema({ text: r.string() }), {
  openapi: {
    responses: {
      [Status.OK]: jsonContent(Note, 'The note'),
      [Status.NO_CONTENT]: { description: 'Nothing was saved' },
      [Status.UNPROCESSABLE_ENTITY]: jsonContent(createErrorSchema(Note), 'What is wrong'),
    },
  },
})

const handler: AppHandler<typeof save> = async (c) => {
  const { text } = c.var.input
  return text === c.var.user ? c.body(null, Status.NO_CONTENT) : c.json({ text, created: new Date(0) })
}
// @ts-expect-error: the text is no number
export const wrongBody: AppHandler<typeof save> = (c) => c.json({ text: 1, created: null }, Status.OK)
// @ts-expect-error: 201 is not declared
export const wrongStatus: AppHandler<typeof save> = (c) => c.json({ text: '', created: null }, Status.CREATED)

export async function saveNote(text: string): Promise<string | null | undefined> {
  const client = testClient(new OpenAPIHono<AppBindings>().post('/notes', save, handler))
  const response = await client.notes.$post({ json: { text } })
  expectTypeOf(response.status).toEqualTypeOf<200 | 204 | 422>()
  if (response.status === 422) return (await response.json()).error.issues[0]?.message
  return response.status === 200 ? (await response.json()).created : undefined
}
