// What each route reads and answers. The Express, Fastify and Hono apps beside this file all share it.
import { FieldError, type Infer, r } from 'roamer'
import type { User } from './users.ts'

// A field with a name is a component of the API's document, and a type in a client that is generated from it.
export const Task = r
  .object({
    id: r.int('int32'),
    title: r.string(),
    tags: r.array(r.string()),
    due: r.date().nullable(),
    done: r.boolean(),
    team: r.string(),
  })
  .named('Task')

export const Message = r.object({ message: r.string() }).named('Message')

export const NOT_FOUND: Infer<typeof Message> = { message: 'No such task.' }

const tag = r.string().slug().min(1)
const id = r.int().path().example(1)

export const ListTasks = r.schema(
  {
    tags: r.array(tag).query('tag').default([]).describe('Only tasks with all of these tags.'),
    done: r.boolean().optional(),
    dueBefore: r.date().optional(),
    limit: r.int().clamp({ min: 1, max: 100 }).default(20),
  },
  { from: 'query', naming: 'snake' },
)

const TaskBody = r.schema(
  {
    title: r.string().trim().min(1).max(80).example('Water the plants'),
    tags: r.array(tag).unique().sort().default([]).example(['home']),
    due: r.date().startOfDay().nullable().default(null),
    done: r.boolean().default(false),
  },
  { accept: ['json', 'xml'] },
)

export const CreateTask = TaskBody.extend({
  // The first source that has a value wins.
  team: r.string().header('X-Team').cookie().lower().default('everyone'),
})

// A field that is not sent has no key in the result, so it leaves the task's value alone.
export const UpdateTask = TaskBody.partial().extend({ id })

export const DeleteTask = r.schema({
  id,
  // Without one, the answer is a 401. In the document it is a security scheme.
  token: r.bearer(),
  // What the app's middleware has found for that token.
  user: r.context<User>().default(() => {
    throw new FieldError('The token is not known.', { status: 401 })
  }),
})

export type Task = Infer<typeof Task>
export type TaskFilter = Infer<typeof ListTasks>
export type NewTask = Infer<typeof CreateTask>
export type TaskChange = Infer<typeof UpdateTask>
