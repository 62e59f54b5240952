export interface Options {
  readonly quick: boolean
  readonly only: string
  readonly work: string
  readonly node: string
}

/** A median, with the quartiles around it. */
export interface Spread {
  readonly low: number
  readonly median: number
  readonly high: number
}

/** A `peer` does Roamer's job. A `floor` shows what is possible, and a `bare` floor checks nothing. */
export type Role = 'roamer' | 'peer' | 'floor' | 'bare'

/** Roamer's speed as a multiple of the fastest peer's. */
export interface Verdict {
  readonly work: string
  readonly against: string
  readonly ratio: Spread
}

export interface Report {
  readonly columns: readonly string[]
  readonly rows: readonly (readonly string[])[]
  readonly verdicts?: readonly Verdict[]
  readonly note?: string
  /** A bound that does not depend on the machine's speed was passed. The command then fails. */
  readonly broken?: boolean
}

export type Group = (options: Options) => Promise<Report>
