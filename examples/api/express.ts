import express from 'express'
import { roamer } from 'roamer/express'
import { CreateTask, ListTasks, UpdateTask } from './schemas.ts'
import { Tasks } from './tasks.ts'

const tasks = new Tasks()

export const app = express()

app.get('/tasks', roamer(ListTasks), (req, res) => {
  res.json(tasks.list(req.parsed))
})

app.post('/tasks', roamer(CreateTask), (req, res) => {
  res.status(201).json(tasks.create(req.parsed))
})

app.patch('/tasks/:id', roamer(UpdateTask), (req, res) => {
  const task = tasks.update(req.parsed)
  if (task) res.json(task)
  else res.status(404).json({ message: 'No such task.' })
})
