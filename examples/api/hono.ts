import { Hono } from 'hono'
import { roamer } from 'roamer/hono'
import { CreateTask, ListTasks, UpdateTask } from './schemas.ts'
import { Tasks } from './tasks.ts'

const tasks = new Tasks()

export const app = new Hono()

app.get('/tasks', roamer(ListTasks), (c) => {
  return c.json(tasks.list(c.get('input')))
})

app.post('/tasks', roamer(CreateTask), (c) => {
  return c.json(tasks.create(c.get('input')), 201)
})

app.patch('/tasks/:id', roamer(UpdateTask), (c) => {
  const task = tasks.update(c.get('input'))
  return task ? c.json(task) : c.json({ message: 'No such task.' }, 404)
})
