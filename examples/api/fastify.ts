import type { FastifyInstance } from 'fastify'
import { roamer } from 'roamer/fastify'
import { about } from './docs.ts'
import { create, list, remove, update } from './handlers/fastify.ts'
import { CreateTask, DeleteTask, ListTasks, UpdateTask } from './schemas.ts'
import { userOf } from './users.ts'

/** A plugin: `Fastify().register(api)`. Its routes describe themselves to @fastify/swagger. */
export async function api(app: FastifyInstance): Promise<void> {
  app.decorateRequest('user')
  app.addHook('onRequest', async (request) => {
    request.setDecorator('user', userOf(request.headers.authorization))
  })

  app.get('/tasks', roamer(ListTasks, { openapi: about.list }), list)
  app.post('/tasks', roamer(CreateTask, { openapi: about.create }), create)
  app.patch('/tasks/:id', roamer(UpdateTask, { openapi: about.update }), update)
  app.delete('/tasks/:id', roamer(DeleteTask, { openapi: about.remove }), remove)
}
