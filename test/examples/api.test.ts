import Fastify from 'fastify'
import request from 'supertest'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { app as onExpress } from '../../examples/api/express.ts'
import { api } from '../../examples/api/fastify.ts'
import { app as onHono } from '../../examples/api/hono.ts'
import { serveExpress, serveFastify, serveHono } from '../support/frameworks.ts'
import type { Running } from '../support/http.ts'

describe.each([
  ['Express', () => serveExpress(onExpress)],
  ['Fastify', () => serveFastify(Fastify().register(api))],
  ['Hono', () => serveHono(onHono)],
])('the task API on %s', (_name, serve) => {
  let server: Running
  beforeAll(async () => {
    server = await serve()
  })
  afterAll(() => server.close())

  const client = () => request(server.url)
  const idsOf = async (query) => (await client().get(`/tasks?${query}`).expect(200)).body.map(({ id }) => id)

  it('filters the list', async () => {
    expect(await idsOf('limit=2')).toEqual([1, 2])
    expect(await idsOf('limit=0')).toEqual([1])
    expect(await idsOf('tag=Home&tag=garden')).toEqual([1])
    expect(await idsOf('tag=errand&done')).toEqual([2])
    expect(await idsOf('tag=errand&done=no')).toEqual([])
    expect(await idsOf('due_before=2030-04-01')).toEqual([])
    expect(await idsOf('due_before=2030-04-02')).toEqual([1])
  })

  it('creates a task with defaults, and takes the header before the cookie', async () => {
    const post = () => client().post('/tasks').send({ title: ' Sweep ', id: 99 })
    const { body } = await post().expect(201)
    expect(body).toEqual({ id: expect.any(Number), title: 'Sweep', tags: [], due: null, done: false, team: 'everyone' })
    expect(body.id).not.toBe(99)
    expect((await post().set({ 'X-Team': 'A', Cookie: 'team=b' })).body.team).toBe('a')
  })

  it('changes only what a PATCH sends', async () => {
    const { body: task } = await client()
      .post('/tasks')
      .send({ title: 'Mow', tags: ['lawn'], due: '2040-01-01' })
    await client().patch(`/tasks/${task.id}`).send({ done: true }).expect(200)
    await client()
      .get('/tasks?tag=lawn')
      .expect([{ ...task, done: true }])
  })

  it('tells a missing task from a bad id', async () => {
    await client().patch('/tasks/999').send({}).expect(404, { message: 'No such task.' })
    const { body } = await client()
      .patch('/tasks/one')
      .send({})
      .expect(400)
      .expect('Content-Type', /problem\+json/)
    expect(body.errors).toMatchObject([{ field: 'id', source: 'path', code: 'invalid_type' }])
  })
})
