import type { FastifyInstance } from 'fastify'
import { roamer } from 'roamer/fastify'
import { CreateTask, ListTasks, UpdateTask } from './schemas.ts'
import { Tasks } from './tasks.ts'

/** A plugin: `Fastify().register(api)`. */
export async function api(app: FastifyInstance): Promise<void> {
  const tasks = new Tasks()

  app.get('/tasks', roamer(ListTasks), async (request) => {
    return tasks.list(request.parsed)
  })

  app.post('/tasks', roamer(CreateTask), async (request, reply) => {
    return reply.code(201).send(tasks.create(request.parsed))
  })

  app.patch('/tasks/:id', roamer(UpdateTask), async (request, reply) => {
    return tasks.update(request.parsed) ?? reply.code(404).send({ message: 'No such task.' })
  })
}
