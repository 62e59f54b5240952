import type { Report, Spread } from '../harness/types.ts'

const figure = (value: number): string => (value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(3))

function written({ low, median, high }: Spread, unit: string, scale = 1): string {
  const range = low === high ? '' : ` (${figure(low * scale)}–${figure(high * scale)})`
  return `${figure(median * scale)}${unit}${range}`
}

/** From milliseconds. */
export const duration = (time: Spread): string => (time.median < 1 ? written(time, ' µs', 1000) : written(time, ' ms'))

export const times = (ratio: Spread): string => written(ratio, '×')

export const whole = (count: Spread): string => written(count, '')

export const mebibytes = (bytes: number): string => (bytes / 1024 / 1024).toFixed(1)

/** For a terminal the cells are padded. */
export function markdown({ columns, rows, note }: Report, medium: 'terminal' | 'page' = 'terminal'): string {
  if (rows.length === 0) return 'Nothing was selected.'
  const widths = columns.map((column, at) =>
    medium === 'page' ? 0 : Math.max(column.length, ...rows.map((row) => row[at]?.length ?? 0)),
  )
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |`
  const table = [columns, widths.map((width) => '-'.repeat(width || 3)), ...rows].map(line).join('\n')
  return note ? `${table}\n\n${note}` : table
}
