import swagger from '@fastify/swagger'
import { Validator } from '@seriousme/openapi-schema-validator'
import Fastify from 'fastify'
import { toOpenAPIDocument as documentOfExpress } from 'roamer/express'
import { toOpenAPIDocument as documentOfHono } from 'roamer/hono'
import request from 'supertest'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { base } from '../../examples/api/docs.ts'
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

  it("lets a user delete only the tasks of the user's team", async () => {
    const { body: task } = await client().post('/tasks').set('X-Team', 'yard').send({ title: 'Rake' })
    const remove = () => client().delete(`/tasks/${task.id}`)
    await remove().expect(401).expect('WWW-Authenticate', 'Bearer')
    await remove()
      .auth('other', { type: 'bearer' })
      .expect(401)
      .expect('WWW-Authenticate', /invalid_token/)
    await remove().auth('bo-token', { type: 'bearer' }).expect(404)
    await remove().auth('ada-token', { type: 'bearer' }).expect(200, task)
    await remove().auth('ada-token', { type: 'bearer' }).expect(404)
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

it.each(['3.1.0', '3.0.3'])(
  'the task API has one valid document on every framework, in OpenAPI %s',
  async (openapi) => {
    const given = { ...base, openapi }
    const fastify = await Fastify().register(swagger, { openapi: given }).register(api)
    await fastify.ready()
    const document = documentOfExpress(onExpress, given)
    expect(documentOfHono(onHono, given)).toEqual(document)
    expect(fastify.swagger()).toEqual(document)
    expect(Object.keys(document.components.schemas)).toEqual(['Task', 'Message', 'Problem'])
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  },
)
