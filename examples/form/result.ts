import { html } from 'hono/html'
import type { Infer, RoamerError } from 'roamer'
import { inputOf, type Markup } from './inputs.ts'
import { Booking } from './schema.ts'

/** What became of a submission. It takes the focus, which brings it into view and to a screen reader. */
export function result(booking?: Infer<typeof Booking>, sentAs?: string, error?: RoamerError): Markup {
  const [title, status, content] = error
    ? ['Refused', `${error.status} ${error.toProblem().title}`, problems(error)]
    : booking
      ? ['Parsed', sentAs?.split(';')[0], values(booking)]
      : ['Result', '', html`<p class="hint">Send the form to see the object that a handler gets.</p>`]
  return html`<section id="result" class="${title.toLowerCase()}" aria-labelledby="result-title" tabindex="-1"
    ${(error ?? booking) && 'autofocus'}>
    <div class="title"><h2 id="result-title">${title}</h2><code>${status}</code></div>
    ${content}
  </section>`
}

function problems({ message, issues }: RoamerError): Markup {
  const items = issues
    .filter(({ field }) => field)
    .map(
      (issue) =>
        html`<li><a href="#${inputOf(issue)}">${issue.field}</a> ${issue.message} <code>${issue.code}</code></li>`,
    )
  return html`<p>${message}</p>${items.length > 0 && html`<ul>${items}</ul>`}`
}

function values(booking: Record<string, unknown>): Markup {
  const rows = Object.keys(Booking.shape).map((key) => {
    const [type, text] = describe(booking[key])
    return html`<tr class="${type.toLowerCase()}"><th scope="row">${key}</th><td><span>${type}</span></td><td>${text}</td></tr>`
  })
  return html`<table>
    <thead><tr><th scope="col">Field</th><th scope="col">Type</th><th scope="col">Value</th></tr></thead>
    <tbody>${rows}</tbody>
  </table>`
}

/** A value's type and text. JSON alone would hide a Date, a File and what is absent. */
function describe(value: unknown): [type: string, text: string] {
  if (value === undefined) return ['absent', 'undefined']
  if (value instanceof Date) return ['Date', value.toISOString()]
  if (value instanceof File) return ['File', `${value.name} (${value.type}, ${value.size} bytes)`]
  if (Array.isArray(value)) return ['Array', `[${value.map((item) => describe(item)[1]).join(', ')}]`]
  return [typeof value, JSON.stringify(value)]
}
