import type { Handler } from 'roamer/fastify'
import { type CreateTask, type DeleteTask, type ListTasks, NOT_FOUND, type UpdateTask } from '../schemas.ts'
import { Tasks } from '../tasks.ts'

const tasks = new Tasks()

export const list: Handler<typeof ListTasks> = async (request) => {
  return tasks.list(request.parsed)
}

export const create: Handler<typeof CreateTask> = async (request, reply) => {
  return reply.code(201).send(tasks.create(request.parsed))
}

export const update: Handler<typeof UpdateTask> = async (request, reply) => {
  return tasks.update(request.parsed) ?? reply.code(404).send(NOT_FOUND)
}

export const remove: Handler<typeof DeleteTask> = async (request, reply) => {
  const { id, user } = request.parsed
  return tasks.remove(id, user.team) ?? reply.code(404).send(NOT_FOUND)
}
