// `html` escapes every value that is put into it, so what the user typed stays text.
import { html } from 'hono/html'
import type { Infer, RoamerError } from 'roamer'
import { inputs, type Markup } from './inputs.ts'
import { result } from './result.ts'
import type { Booking } from './schema.ts'
import { source } from './source.ts'

interface Submission {
  typed?: FormData | undefined
  sentAs?: string | undefined
  booking?: Infer<typeof Booking>
  error?: RoamerError
}

/** The whole page, before a submission or after one. */
export function page({ typed = new FormData(), sentAs, booking, error }: Submission): Markup {
  const issues = error?.issues ?? []
  return html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${error ? 'Refused: ' : booking && 'Parsed: '}Roamer form</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/style.css">
</head>
<body>
  <header>
    <div>
      <h1>Roamer</h1>
      <p>A plain form goes in, and one typed object comes out. Try leaving things blank, or getting them wrong.</p>
    </div>
    <a href="/docs">API docs</a>
  </header>
  <main>
    <form method="post" action="/" enctype="multipart/form-data" novalidate aria-labelledby="form-title">
      <h2 id="form-title">Book a room</h2>
      ${inputs(typed, issues)}
      <div class="buttons">
        <button>Send as multipart</button>
        <button formenctype="application/x-www-form-urlencoded">Send as urlencoded</button>
      </div>
    </form>
    <div class="aside">
      ${result(booking, sentAs, error)}
      <section aria-labelledby="schema-title">
        <h2 id="schema-title">The schema that reads it</h2>
        ${source(issues)}
      </section>
    </div>
  </main>
</body>
</html>`
}
