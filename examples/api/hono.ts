import { Hono } from 'hono'
import { roamer, toOpenAPIDocument } from 'roamer/hono'
import { about, base } from './docs.ts'
import { create, list, remove, update } from './handlers/hono.ts'
import { CreateTask, DeleteTask, ListTasks, UpdateTask } from './schemas.ts'
import { type User, userOf } from './users.ts'

export const app = new Hono<{ Variables: { user: User | undefined } }>()

app.use((c, next) => {
  c.set('user', userOf(c.req.header('authorization')))
  return next()
})

app.get('/tasks', roamer(ListTasks, { openapi: about.list }), list)
app.post('/tasks', roamer(CreateTask, { openapi: about.create }), create)
app.patch('/tasks/:id', roamer(UpdateTask, { openapi: about.update }), update)
app.delete('/tasks/:id', roamer(DeleteTask, { openapi: about.remove }), remove)

export const document = toOpenAPIDocument(app, base)
