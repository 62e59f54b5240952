import { readFile } from 'node:fs/promises'
import { html } from 'hono/html'
import type { Issue } from 'roamer'
import { inputOf, type Markup } from './inputs.ts'

// The file that runs is the file that is shown.
const lines = (await readFile(new URL('schema.ts', import.meta.url), 'utf8')).trim().split(/\r?\n/)

/** The schema's source, with the lines of the invalid fields marked. */
export function source(issues: readonly Issue[]): Markup {
  const marked = lines.map((line) => {
    const invalid = issues.some((issue) => line.trimStart().startsWith(`${inputOf(issue)}:`))
    return invalid ? html`<mark>${coloured(line)}</mark>\n` : html`${coloured(line)}\n`
  })
  return html`<pre tabindex="0"><code>${marked}</code></pre>`
}

function coloured(line: string): (Markup | string)[] {
  // The split leaves each literal at an odd index.
  return line
    .split(/('[^']*'|\b\d[\d_]*|\bfalse\b)/)
    .map((text, index) => (index % 2 ? html`<span class="literal">${text}</span>` : text))
}
