import { html } from 'hono/html'
import type { RoamerError } from 'roamer'
import type { Phrase } from './french/phrases.ts'
import { type Translate, translateMessage } from './language.ts'

export type Markup = ReturnType<typeof html>

/** The texts that were typed into the inputs of one name. */
export type Sent = (name: string) => string[]

const MEALS: Phrase[] = ['breakfast', 'lunch', 'dinner']

/** The input that a wire name belongs to: `meals` for `meals[1]`. */
export const inputOf = (name: string): string => name.replace(/\[.*/, '')

/** The form's inputs, each with what was typed into it and what is wrong with that. */
export function inputs(t: Translate, sent: Sent, error?: RoamerError): Markup {
  const fields = Object.entries(error?.fields() ?? {})

  /** A label, a control, a hint and the errors, tied together for screen readers. */
  function field(name: string, label: Phrase, control: (attributes: Markup) => Markup, hint?: Phrase): Markup {
    const messages = new Set(fields.flatMap(([each, messages]) => (inputOf(each) === name ? messages : [])))
    const attributes = html`id="${name}" name="${name}" aria-invalid="${String(messages.size > 0)}"
      aria-describedby="${name}-error ${name}-hint"`
    return html`<div class="field">
      <label for="${name}">${t(label)}</label>
      ${control(attributes)}
      <p class="error" id="${name}-error">${[...messages].map((message) => translateMessage(t, message)).join(' ')}</p>
      <p class="hint" id="${name}-hint">${hint && t(hint)}</p>
    </div>`
  }

  const input = (type: string, name: string, label: Phrase, hint?: Phrase): Markup =>
    field(name, label, (attributes) => html`<input type="${type}" ${attributes} value="${sent(name)[0]}">`, hint)

  const checkbox = (name: string, label: Phrase): Markup =>
    field(name, label, (attributes) => html`<input type="checkbox" ${attributes} ${sent(name)[0] && 'checked'}>`)

  // An option sends its text, so one that is translated needs a value.
  const options = MEALS.map((meal) => {
    const value = t(meal) !== meal && html`value="${meal}" `
    return html`<option ${value}${sent('meals').includes(meal) && 'selected'}>${t(meal)}</option>`
  })
  const meals = (attributes: Markup): Markup => html`<select multiple size="3" ${attributes}>${options}</select>`

  // HTML drops one line break at the start of a textarea, so it is given one to drop.
  const note = (attributes: Markup): Markup => html`<textarea rows="2" ${attributes}>\n${sent('note')[0]}</textarea>`

  const photo = (attributes: Markup): Markup => html`<input type="file" ${attributes}>`

  // The file comes last, so that all the rest has arrived if it passes the upload limit.
  return html`
    ${input('text', 'name', 'Name', 'The only field that is always required.')}
    <div class="pair">
      ${input('number', 'guests', 'Guests', 'From 1 to 8.')}
      ${input('date', 'arrival', 'Arrival')}
    </div>
    <div class="pair">
      ${field('meals', 'Meals', meals, 'Choose any number.')}
      <fieldset>
        <legend>${t('Extras')}</legend>
        ${checkbox('parking', 'Parking')}
        ${checkbox('pets', 'Pets')}
      </fieldset>
    </div>
    ${field('note', 'Note', note)}
    <div class="pair">
      ${input('email', 'contact.email', 'Email', 'Needed for a group, or with a phone number.')}
      ${input('tel', 'contact.phone', 'Phone')}
    </div>
    ${field('photo', 'Photo', photo, 'An image of up to 2 MB. Only multipart carries it, and a browser forgets it once sent.')}`
}
