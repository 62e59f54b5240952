// What each route reads. The Express, Fastify and Hono apps beside this file all share it.
import { type Infer, r } from 'roamer'

const tag = r.string().slug().min(1)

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
export const UpdateTask = TaskBody.partial().extend({ id: r.int().path().example(1) })

export type TaskFilter = Infer<typeof ListTasks>
export type NewTask = Infer<typeof CreateTask>
export type TaskChange = Infer<typeof UpdateTask>
