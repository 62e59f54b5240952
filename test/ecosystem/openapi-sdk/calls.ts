// What a user of the example API writes. The test generates `api.d.ts` beside a copy of this file.
import createClient from 'openapi-fetch'
import type { components, paths } from './api.js'

type Task = components['schemas']['Task']
type Problem = components['schemas']['Problem']
type Message = components['schemas']['Message']

export async function calls(baseUrl: string) {
  const client = createClient<paths>({ baseUrl })

  const { data } = await client.POST('/tasks', {
    params: { header: { 'X-Team': 'Yard' } },
    body: { title: 'Rake', tags: ['lawn', 'Autumn jobs'] },
  })
  if (!data) throw new Error('The task was refused.')
  const created: Task = data
  const params = { path: { id: created.id } }
  const headers = { Authorization: 'Bearer ada-token' }

  const query = { tag: ['lawn', 'autumn-jobs'], done: false }
  const listed: Task[] | undefined = (await client.GET('/tasks', { params: { query } })).data
  const changed: Task | undefined = (await client.PATCH('/tasks/{id}', { params, body: { done: true } })).data
  const problem: Problem | undefined = (await client.POST('/tasks', { body: { title: ' ' } })).error
  const stranger = (await client.DELETE('/tasks/{id}', { params })).response.status
  const deleted: Task | undefined = (await client.DELETE('/tasks/{id}', { params, headers })).data
  const missing: Message | Problem | undefined = (await client.DELETE('/tasks/{id}', { params, headers })).error

  return { created, listed, changed, invalid: problem?.errors.map(({ field }) => field), stranger, deleted, missing }
}

/** Never called. */
export function mistakes(client: ReturnType<typeof createClient<paths>>, task: Task) {
  // @ts-expect-error: a task needs a title
  client.POST('/tasks', { body: { done: true } })
  // @ts-expect-error: the id is a number
  client.PATCH('/tasks/{id}', { params: { path: { id: 'one' } } })
  // @ts-expect-error: a task may have no date
  return task.due.length
}
