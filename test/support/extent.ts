// Tests that repeat the same work are divided between two commands. `npm test` runs each of them once or a few times
// (`quick`), and `npm run test:rest` runs what that leaves (`rest`). ROAMER_EXTENT=all runs both parts at once.
// Import this from the test file itself, because `test:rest` finds its files by that import.
const extent = process.env.ROAMER_EXTENT ?? 'quick'
if (!['quick', 'rest', 'all'].includes(extent)) throw new Error(`ROAMER_EXTENT is "${extent}", not quick, rest or all.`)

/** The rows that this run takes: those that `isQuick` picks in `npm test`, and the others in `test:rest`. */
export const rowsToRun = <Row>(rows: readonly Row[], isQuick: (row: Row) => boolean): Row[] =>
  rows.filter((row) => extent === 'all' || isQuick(row) === (extent === 'quick'))

/** Leaves the earlier major version of each framework to `test:rest`. */
export const adaptersToRun = <Row extends [name: string, ...unknown[]]>(adapters: readonly Row[]): Row[] =>
  rowsToRun(adapters, ([name]) => name !== 'Express 4' && name !== 'Hono 4')

/** How many inputs a slow property test tries: a quarter of `full` in `npm test`. */
export const runsOf = (full: number): number => (extent === 'quick' ? Math.ceil(full / 4) : full)
