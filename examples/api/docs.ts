// What the API's document says beyond the requests, which it has from the schemas.
import { r } from 'roamer'
import { Message, Task } from './schemas.ts'

export const base = {
  openapi: '3.1.0',
  info: {
    title: 'Tasks',
    version: '1.0.0',
    description: 'Made from the schemas in `examples/api/schemas.ts`. To delete a task, authorize with `ada-token`.',
  },
}

export const about = {
  list: { operationId: 'listTasks', summary: 'List tasks', responses: { 200: r.array(Task) } },
  create: { operationId: 'createTask', summary: 'Add a task', responses: { 201: Task } },
  update: { operationId: 'updateTask', summary: 'Change a task', responses: { 200: Task, 404: Message } },
  remove: {
    operationId: 'deleteTask',
    summary: "Delete a task of your team's",
    responses: { 200: Task, 404: Message },
  },
}
