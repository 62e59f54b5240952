import { html } from 'hono/html'
import type { Infer, RoamerError } from 'roamer'
import type { Phrase } from './french/phrases.ts'
import { inputOf, type Markup } from './inputs.ts'
import { type Translate, translateMessage } from './language.ts'
import { Booking } from './schema.ts'

/** What became of a submission. Before one, it is empty. */
export interface Outcome {
  booking?: Infer<typeof Booking>
  sentAs?: string | undefined
  error?: RoamerError
}

export function titleOf({ booking, error }: Outcome): Phrase {
  if (error) return 'Refused'
  return booking ? 'Parsed' : 'Result'
}

/** After a submission it takes the focus, which brings it into view and to a screen reader. */
export function result(t: Translate, outcome: Outcome): Markup {
  const { booking, sentAs, error } = outcome
  const title = titleOf(outcome)
  const status = error ? `${error.status} ${error.toProblem().title}` : sentAs?.split(';')[0]
  const content = error ? problems(t, error) : booking && values(t, booking)
  return html`<section id="result" class="${title.toLowerCase()}" aria-labelledby="result-title" tabindex="-1"
    ${content && 'autofocus'}>
    <div class="title"><h2 id="result-title">${t(title)}</h2><code lang="en">${status}</code></div>
    ${content ?? html`<p class="hint">${t('Send the form to see the object that a handler gets.')}</p>`}
  </section>`
}

function problems(t: Translate, error: RoamerError): Markup {
  const items = error.issues
    .filter(({ field }) => field)
    .map(
      ({ name, field, message, code }) =>
        html`<li><a href="#${inputOf(name)}">${field}</a> ${translateMessage(t, message)} <code>${code}</code></li>`,
    )
  return html`<p>${error.toProblem().detail}</p>${items.length > 0 && html`<ul>${items}</ul>`}`
}

/** A row for each plain field, and one for each member of the contact if there is one. */
function values(t: Translate, { contact, ...booking }: Infer<typeof Booking>): Markup {
  const given = new Map<string, unknown>(Object.entries(booking))
  const rows = Object.keys(Booking.omit('contact').shape).map((key) => row(key, given.get(key)))
  if (contact) rows.push(row('contact.email', contact.email), row('contact.phone', contact.phone))
  return html`<table>
    <thead><tr><th scope="col">${t('Field')}</th><th scope="col">${t('Type')}</th><th scope="col">${t('Value')}</th></tr></thead>
    <tbody>${rows}</tbody>
  </table>
  ${!contact && html`<p class="hint"><code>contact</code> ${t('is absent, as all its inputs are blank.')}</p>`}`
}

function row(field: string, value: unknown): Markup {
  const [type, text] = describe(value)
  return html`<tr class="${type.toLowerCase()}"><th scope="row">${field}</th><td><span>${type}</span></td><td>${text}</td></tr>`
}

/** A value's type and text. JSON alone would hide a Date, a File and what is absent. */
function describe(value: unknown): [type: string, text: string] {
  if (value === undefined) return ['absent', 'undefined']
  if (value instanceof Date) return ['Date', value.toISOString()]
  if (value instanceof File) return ['File', `${value.name} (${value.type}, ${value.size} bytes)`]
  if (Array.isArray(value)) return ['Array', `[${value.map((item) => describe(item)[1]).join(', ')}]`]
  return [typeof value, JSON.stringify(value)]
}
