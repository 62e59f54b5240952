// What the type tests of `Handler<typeof route>` share.
import { r } from 'roamer'
import { z } from 'zod'

export const CreateTask = r.schema({ title: r.string() })
export const Tenant = r.schema({ tenant: r.string().header('X-Tenant') })

export const Task = r.object({
  id: r.int(),
  state: r.enum(['open', 'done']),
  tags: r.array(r.string()),
  created: r.date(),
  note: r.string().optional(),
})
export const Conflict = z.object({ message: z.string() })
export const Invalid = z.object({ issues: z.array(z.string()) })
export const Stamped = z.object({ at: z.iso.datetime() })

/** As a database gives it: with a `Date`, and a column that the response does not name. */
export declare const row: { id: number; state: 'open' | 'done'; tags: string[]; created: Date; owner: number }

export const OK = 200
export const UNPROCESSABLE = 422
export declare enum Status {
  Gone = 410,
}

/** As the helper of this name in the package stoker. */
export const jsonContent = <T>(schema: T, description: string) => ({
  content: { 'application/json': { schema } },
  description,
})
