import express from 'express'
import { roamer, toOpenAPIDocument } from 'roamer/express'
import { about, base } from './docs.ts'
import { create, list, remove, update } from './handlers/express.ts'
import { CreateTask, DeleteTask, ListTasks, UpdateTask } from './schemas.ts'
import { userOf } from './users.ts'

export const app = express()

app.use((req, res, next) => {
  res.locals.user = userOf(req.get('authorization'))
  next()
})

app.get('/tasks', roamer(ListTasks, { openapi: about.list }), list)
app.post('/tasks', roamer(CreateTask, { openapi: about.create }), create)
app.patch('/tasks/:id', roamer(UpdateTask, { openapi: about.update }), update)
app.delete('/tasks/:id', roamer(DeleteTask, { openapi: about.remove }), remove)

export const document = toOpenAPIDocument(app, base)
