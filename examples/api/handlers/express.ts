import type { Handler } from 'roamer/express'
import { type CreateTask, type DeleteTask, type ListTasks, NOT_FOUND, type UpdateTask } from '../schemas.ts'
import { Tasks } from '../tasks.ts'

const tasks = new Tasks()

export const list: Handler<typeof ListTasks> = (req, res) => {
  res.json(tasks.list(req.parsed))
}

export const create: Handler<typeof CreateTask> = (req, res) => {
  res.status(201).json(tasks.create(req.parsed))
}

export const update: Handler<typeof UpdateTask> = (req, res) => {
  const task = tasks.update(req.parsed)
  if (task) res.json(task)
  else res.status(404).json(NOT_FOUND)
}

export const remove: Handler<typeof DeleteTask> = (req, res) => {
  const task = tasks.remove(req.parsed.id, req.parsed.user.team)
  if (task) res.json(task)
  else res.status(404).json(NOT_FOUND)
}
