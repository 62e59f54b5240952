// A plain HTML form with no script: the browser posts it, and gets the page back with the result or the errors.
// It changes nothing on the server. A form that does needs a guard against other sites: see docs/forms.md.
import { readFile } from 'node:fs/promises'
import { type Context, Hono } from 'hono'
import { languageDetector } from 'hono/language'
import { createRoamer } from 'roamer/hono'
import { inFrench } from './french/rules.ts'
import { page, type Submission } from './page.ts'
import { Booking } from './schema.ts'
import { Typed } from './typed.ts'

const style = await readFile(new URL('style.css', import.meta.url), 'utf8')

function answer(c: Context, submission: Submission): Response | Promise<Response> {
  const language = c.get('language')
  const headers = { 'Content-Language': language, Vary: 'Accept-Language' }
  return c.html(page(language, submission), submission.error?.status, headers)
}

const roamer = createRoamer({
  limits: { upload: 10 * 2 ** 20 },
  messages: (issue, request) => (request.context('language') === 'fr' ? inFrench(issue) : undefined),
  onError: (error, c) => answer(c, { error, sent: (name) => error.sent(name) }),
})

export const app = new Hono()

app.use(languageDetector({ supportedLanguages: ['en', 'fr'], order: ['header'], caches: false }))

app.get('/', (c) => answer(c, { sent: () => [] }))

app.post('/', roamer(Booking), roamer(Typed, { merge: true }), (c) => {
  const { sent, ...booking } = c.get('input')
  return answer(c, { booking, sent, sentAs: c.req.header('Content-Type') })
})

app.get('/style.css', (c) => c.body(style, 200, { 'Content-Type': 'text/css; charset=utf-8' }))
