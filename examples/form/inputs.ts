import { html } from 'hono/html'
import type { Issue } from 'roamer'

export type Markup = ReturnType<typeof html>

/** The input that an issue belongs to: `meals` for `meals[1]`. */
export const inputOf = (issue: Issue): string => issue.name.replace(/[[.].*/, '')

/** The form's inputs, each with what was typed into it and what is wrong with that. */
export function inputs(typed: FormData, issues: readonly Issue[]): Markup {
  const sent = (name: string): string[] => typed.getAll(name).filter((value) => typeof value === 'string')

  /** A label, a control, a hint and the errors, tied together for screen readers. */
  function field(name: string, label: string, hint: string, control: (attributes: Markup) => Markup): Markup {
    const errors = new Set(issues.filter((issue) => inputOf(issue) === name).map(({ message }) => message))
    const attributes = html`id="${name}" name="${name}" aria-invalid="${String(errors.size > 0)}"
      aria-describedby="${name}-error ${name}-hint"`
    return html`<div class="field">
      <label for="${name}">${label}</label>
      ${control(attributes)}
      <p class="error" id="${name}-error">${[...errors].join(' ')}</p>
      <p class="hint" id="${name}-hint">${hint}</p>
    </div>`
  }

  const input = (type: string, name: string, label: string, hint: string): Markup =>
    field(name, label, hint, (attributes) => html`<input type="${type}" ${attributes} value="${sent(name)[0]}">`)

  const checkbox = (name: string, label: string): Markup =>
    field(name, label, '', (attributes) => html`<input type="checkbox" ${attributes} ${sent(name)[0] && 'checked'}>`)

  const meals = ['breakfast', 'lunch', 'dinner'].map(
    (meal) => html`<option ${sent('meals').includes(meal) && 'selected'}>${meal}</option>`,
  )

  // HTML drops one line break at the start of a textarea, so it is given one to drop.
  const note = `\n${sent('note')[0] ?? ''}`

  return html`
    ${input('text', 'name', 'Name', 'The only field that is required.')}
    <div class="pair">
      ${input('number', 'guests', 'Guests', 'From 1 to 8.')}
      ${input('date', 'arrival', 'Arrival', '')}
    </div>
    <div class="pair">
      ${field('meals', 'Meals', 'Choose any number.', (attributes) => html`<select multiple size="3" ${attributes}>${meals}</select>`)}
      <fieldset>
        <legend>Extras</legend>
        ${checkbox('parking', 'Parking')}
        ${checkbox('pets', 'Pets')}
      </fieldset>
    </div>
    ${field('note', 'Note', '', (attributes) => html`<textarea rows="2" ${attributes}>${note}</textarea>`)}
    ${field('photo', 'Photo', 'An image of up to 2 MB. Only multipart carries it, and a browser forgets it once sent.', (attributes) => html`<input type="file" ${attributes}>`)}`
}
