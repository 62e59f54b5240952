import { readFile } from 'node:fs/promises'
import { html } from 'hono/html'
import type { Issue } from 'roamer'
import type { Markup } from './inputs.ts'

// The file that runs is the file that is shown.
const lines = (await readFile(new URL('schema.ts', import.meta.url), 'utf8')).trim().split(/\r?\n/)

/** The schema's source, with the lines of the invalid fields marked. */
export function source(issues: readonly Issue[]): Markup {
  // The line of `contact.email` is that of `email`, and the line of `meals[1]` that of `meals`.
  const keys = issues.map(({ field }) => field.replace(/^.*\.|\[.*/g, ''))
  const marked = lines.map((line) => {
    const invalid = keys.some((key) => line.trimStart().startsWith(`${key}:`))
    return invalid ? html`<mark>${coloured(line)}</mark>\n` : html`${coloured(line)}\n`
  })
  return html`<pre tabindex="0" lang="en"><code>${marked}</code></pre>`
}

function coloured(line: string): (Markup | string)[] {
  // The split leaves each literal at an odd index.
  return line
    .split(/('[^']*'|\b\d[\d_]*|\bfalse\b)/)
    .map((text, index) => (index % 2 ? html`<span class="literal">${text}</span>` : text))
}
