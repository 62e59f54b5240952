import type { Verdict } from '../harness/types.ts'

const [WIDTH, TOP, ROW, LEFT, RIGHT] = [900, 92, 34, 410, 820]
// The chart has a background of its own: an image cannot tell the colour of the page that shows it.
const [PAPER, INK, FAINT, GRID, FASTER, SLOWER] = ['#ffffff', '#1f2328', '#59636e', '#d8dee4', '#4c9be8', '#f0a04b']

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`
}

function line(x1: number, y1: number, x2: number, y2: number, stroke: string): string {
  return `<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}" stroke="${stroke}"/>`
}

/** Bars that grow from 1× on a logarithmic scale, so that twice as slow is as long as twice as fast. */
export function chart(verdicts: readonly Verdict[]): string {
  const powers = verdicts.flatMap(({ ratio }) => [ratio.low, ratio.high]).map(Math.log2)
  const least = Math.floor(Math.min(0, ...powers))
  const most = Math.ceil(Math.max(1, ...powers))
  const x = (ratio: number): number => Math.round(LEFT + ((Math.log2(ratio) - least) / (most - least)) * (RIGHT - LEFT))
  const bottom = TOP + verdicts.length * ROW
  const small = `font-size="11" fill="${FAINT}"`

  const grid = Array.from({ length: most - least + 1 }, (_, at) => 2 ** (least + at)).flatMap((ratio) => [
    line(x(ratio), TOP - 4, x(ratio), bottom, ratio === 1 ? FAINT : GRID),
    text(x(ratio), TOP - 10, `${ratio}×`, `${small} text-anchor="middle"`),
  ])
  const rows = verdicts.flatMap(({ work, against, ratio }, at) => {
    const y = TOP + at * ROW + ROW / 2
    const [from, to] = [x(Math.min(1, ratio.median)), x(Math.max(1, ratio.median))]
    return [
      text(20, y - 2, work),
      text(20, y + 11, `beside ${against}`, small),
      `<rect x="${from}" y="${y - 8}" width="${to - from}" height="16" fill="${ratio.median >= 1 ? FASTER : SLOWER}"/>`,
      line(x(ratio.low), y, x(ratio.high), y, INK),
      text(RIGHT + 62, y + 4, `${ratio.median.toFixed(2)}×`, 'font-weight="600" text-anchor="end"'),
    ]
  })
  const title = "Roamer's speed as a multiple of the fastest peer's"
  const height = bottom + 18
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${INK}">`,
    `<title>${title}</title>`,
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8" fill="${PAPER}" stroke="${GRID}"/>`,
    text(20, 32, title, 'font-size="17" font-weight="600"'),
    text(20, 52, 'Right of 1× is faster. Bar: median. Thin line: quartiles.', small),
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n')
}
