/** Reads a body that holds files, no faster than the disk and the destinations take them. */
import type { RoamerBody } from '../request/body.ts'
import { type Announced, Arrival } from './arrival.ts'
import { FileStore, type StorageOptions } from './file-store.ts'
import { Intake, intakeOf } from './intake.ts'

export class Receiver {
  readonly intake: Intake
  private readonly body: RoamerBody
  /** The body is not a run's own, as when another decoder has wrapped it. Every file is then kept, and no `save` called. */
  private readonly isAlone: boolean
  private readonly store: FileStore
  private readonly arrivals: Arrival[] = []
  /** How many files have come for each field. */
  private readonly counts = new Map<string, number>()

  constructor(body: RoamerBody, options: StorageOptions) {
    this.body = body
    const intake = intakeOf(body)
    this.isAlone = intake === undefined
    this.intake = intake ?? new Intake(undefined as never)
    this.store = new FileStore(options, body)
  }

  /** Starts on the next file. */
  open(announced: Announced): Arrival {
    const file: Announced = this.isAlone ? { ...announced, route: { readers: [] } } : announced
    const { sole } = file.route
    if (sole) {
      const count = (this.counts.get(sole.key) ?? 0) + 1
      this.counts.set(sole.key, count)
      if (count > sole.capacity) this.intake.isDoomed = true
    }
    const arrival = new Arrival(file, this.intake, this.store)
    this.arrivals.push(arrival)
    return arrival
  }

  /** Gives each chunk to `write`. If `save` throws, it fails at once, whether or not the client is sending. */
  read(write: (chunk: Uint8Array) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      let isOver = false
      // V8 makes a function that is assigned to a member as it is written in the old heap, and the whole request follows it there.
      const onBug = (error: unknown): void => {
        isOver = true
        reject(error)
      }
      this.intake.onBug = onBug
      const take = (chunk: Uint8Array): Promise<unknown> | undefined => {
        if (isOver) throw new Error('The body is no longer read.')
        write(chunk)
        return this.arrivals.at(-1)?.pace() ?? this.store.pace()
      }
      this.body.each(take).then(resolve, reject)
    })
  }

  /** A promise for the moment when every file has been handed over, and every `save` called, if that is yet to come. */
  settled(): Promise<unknown> | undefined {
    const detecting = this.arrivals.flatMap((arrival) => arrival.detecting ?? [])
    return detecting.length === 0 ? this.store.settled() : Promise.all([this.store.settled(), ...detecting])
  }
}
