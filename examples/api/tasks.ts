import type { NewTask, Task, TaskChange, TaskFilter } from './schemas.ts'

/** Tasks in memory, where a real app has its database. Nothing here knows about HTTP. */
export class Tasks {
  readonly #all: Task[] = [
    { id: 1, title: 'Fix the gate', tags: ['garden', 'home'], due: new Date('2030-04-01'), done: false, team: 'yard' },
    { id: 2, title: 'Buy stamps', tags: ['errand'], due: null, done: true, team: 'everyone' },
  ]
  #lastId = 2

  list({ tags, done, dueBefore, limit }: TaskFilter): Task[] {
    return this.#all
      .filter((task) => tags.every((tag) => task.tags.includes(tag)))
      .filter((task) => done === undefined || task.done === done)
      .filter((task) => !dueBefore || (task.due && task.due < dueBefore))
      .slice(0, limit)
  }

  create(fields: NewTask): Task {
    const task = { id: ++this.#lastId, ...fields }
    this.#all.push(task)
    return task
  }

  update(change: TaskChange): Task | undefined {
    const task = this.#all.find(({ id }) => id === change.id)
    return task && Object.assign(task, change)
  }

  /** A team can only remove its own. */
  remove(id: number, team: string): Task | undefined {
    const index = this.#all.findIndex((task) => task.id === id && task.team === team)
    return index === -1 ? undefined : this.#all.splice(index, 1)[0]
  }
}
