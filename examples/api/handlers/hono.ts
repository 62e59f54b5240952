import type { Handler } from 'roamer/hono'
import { type CreateTask, type DeleteTask, type ListTasks, NOT_FOUND, type UpdateTask } from '../schemas.ts'
import { Tasks } from '../tasks.ts'

const tasks = new Tasks()

export const list: Handler<typeof ListTasks> = (c) => {
  return c.json(tasks.list(c.get('input')))
}

export const create: Handler<typeof CreateTask> = (c) => {
  return c.json(tasks.create(c.get('input')), 201)
}

export const update: Handler<typeof UpdateTask> = (c) => {
  const task = tasks.update(c.get('input'))
  return task ? c.json(task) : c.json(NOT_FOUND, 404)
}

export const remove: Handler<typeof DeleteTask> = (c) => {
  const { id, user } = c.get('input')
  const task = tasks.remove(id, user.team)
  return task ? c.json(task) : c.json(NOT_FOUND, 404)
}
