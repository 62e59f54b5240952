// `html` escapes every value that is put into it, so what the user typed stays text.
import { html } from 'hono/html'
import { inputs, type Markup, type Sent } from './inputs.ts'
import { translator } from './language.ts'
import { type Outcome, result, titleOf } from './result.ts'
import { source } from './source.ts'

export interface Submission extends Outcome {
  sent: Sent
}

/** The whole page, before a submission or after one. */
export function page(language: string, submission: Submission): Markup {
  const { sent, booking, error } = submission
  const t = translator(language)
  return html`<!doctype html>
<html lang="${language}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${(error ?? booking) && `${t(titleOf(submission))} – `}${t('Roamer form')}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/style.css">
</head>
<body>
  <header>
    <div>
      <h1>Roamer</h1>
      <p>${t('A plain form goes in, and one typed object comes out. Try leaving things blank, or getting them wrong.')}</p>
    </div>
    <a href="/docs">${t('API docs')}</a>
  </header>
  <main>
    <form method="post" action="/" enctype="multipart/form-data" novalidate aria-labelledby="form-title">
      <h2 id="form-title">${t('Book a room')}</h2>
      ${inputs(t, sent, error)}
      <div class="buttons">
        <button>${t('Send as multipart')}</button>
        <button formenctype="application/x-www-form-urlencoded">${t('Send as urlencoded')}</button>
      </div>
    </form>
    <div class="aside">
      ${result(t, submission)}
      <section aria-labelledby="schema-title">
        <h2 id="schema-title">${t('The schema that reads it')}</h2>
        ${source(error?.issues ?? [])}
      </section>
    </div>
  </main>
</body>
</html>`
}
