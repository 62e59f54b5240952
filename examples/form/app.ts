// A plain HTML form with no script: the browser posts it, and gets the page back with the result or the errors.
import { readFile } from 'node:fs/promises'
import { type Context, Hono } from 'hono'
import { roamer } from 'roamer/hono'
import { page } from './page.ts'
import { Booking } from './schema.ts'

const style = await readFile(new URL('style.css', import.meta.url), 'utf8')

/** What was typed, to fill the inputs with again. `preserveBody` allows this second reading. */
const typedIn = (c: Context): Promise<FormData | undefined> => c.req.formData().catch(() => undefined)

const readBooking = roamer(Booking, {
  preserveBody: true,
  limits: { upload: 10 * 2 ** 20 },
  async onError(error, c) {
    // An issue with no field means that the body itself was refused.
    const typed = error.issues.every(({ field }) => field) ? await typedIn(c) : undefined
    return c.html(page({ typed, error }), error.status)
  },
})

export const app = new Hono()

app.get('/', (c) => c.html(page({})))

app.post('/', readBooking, async (c) => {
  return c.html(page({ typed: await typedIn(c), booking: c.get('input'), sentAs: c.req.header('Content-Type') }))
})

app.get('/style.css', (c) => c.body(style, 200, { 'Content-Type': 'text/css; charset=utf-8' }))
