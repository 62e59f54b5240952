// The examples that `npm start` can serve, each with requests to try.
import { createHmac, randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import type { RequestListener } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import * as onExpress from '../api/express.ts'
import * as onHono from '../api/hono.ts'
import { app as decoder } from '../extending/decoder.ts'
import { app as formatter } from '../extending/formatter.ts'
import { app as parser } from '../extending/parser.ts'
import { uploads } from '../upload.ts'
import { webhook } from '../webhook.ts'
import { site } from './site.ts'
import { withDocs } from './swagger-ui.ts'

export interface Tour {
  serve(): RequestListener | Promise<RequestListener>
  /** Paths to open in a browser, by title. */
  pages?: Record<string, string>
  /** Shell commands, by what they show. */
  commands(url: string): Record<string, string>
}

const JSON_BODY = "-H 'Content-Type: application/json' -d"

const tasks = (url: string): Record<string, string> => ({
  'A query, with a list, a boolean and a date': `curl '${url}/tasks?tag=Home,garden&done=no&due_before=2031-01-01'`,
  'A JSON body and a header, tidied by formatters': `curl ${url}/tasks -H 'X-Team: Office' ${JSON_BODY} '{"title":" Pay the rent ","tags":["Money","Big Bills","money"],"due":"2030-05-01T09:30Z"}'`,
  'The same route, with XML and a cookie': `curl ${url}/tasks -b team=kitchen -H 'Content-Type: application/xml' -d '<task done="yes"><title>Bake bread</title><tags>food</tags></task>'`,
  'A PATCH: null clears a field, and what is absent stays': `curl -X PATCH ${url}/tasks/1 ${JSON_BODY} '{"due":null}'`,
  'A bad request: every invalid field is named': `curl ${url}/tasks ${JSON_BODY} '{"title":" ","due":"03/04/2030","done":"maybe"}'`,
})

const docs = { 'Interactive API docs. To delete a task there, authorize with ada-token': '/docs' }

const secret = randomUUID()
const payment = '{"event":"paid","order_id":9007199254740993,"sent_at":1900000000}'
const signature = `-H 'X-Signature: sha256=${createHmac('sha256', secret).update(payment).digest('hex')}'`

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'roamer-example-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export const tours = new Map<string, Tour>()
  .set('fastify', {
    serve: site,
    pages: { 'A form to play with': '/', ...docs },
    commands: tasks,
  })
  .set('express', { serve: () => withDocs(onExpress.app, onExpress.document), pages: docs, commands: tasks })
  .set('hono', {
    serve: () => withDocs(getRequestListener(onHono.app.fetch), onHono.document),
    pages: docs,
    commands: tasks,
  })
  .set('parser', {
    serve: () => parser,
    commands: (url) => ({ 'Two fields from one header': `curl ${url}/report -H 'Prefer: respond-async, wait=10'` }),
  })
  .set('decoder', {
    serve: () => decoder,
    commands: (url) => ({
      'A table becomes typed rows': `printf 'sku\\tcount\\nab-1\\t3\\n007\\t12\\n' | curl -s -X PUT ${url}/stock -H 'Content-Type: text/tab-separated-values' --data-binary @-`,
    }),
  })
  .set('formatter', {
    serve: () => formatter,
    commands: (url) => ({
      'A number loses its punctuation, and minutes are rounded': `curl ${url}/callbacks ${JSON_BODY} '{"phone":"+1 (202) 555-0199","minutes":40}'`,
    }),
  })
  .set('upload', {
    serve: () => uploads(temporaryFolder()),
    commands: (url) => ({
      'A file beside a boolean': `echo 'Oil the hinge' | curl -s ${url}/tasks/1/files -F private=yes -F 'file=@-;filename=notes.txt;type=text/plain'`,
    }),
  })
  .set('webhook', {
    serve: () => webhook(secret),
    commands: (url) => ({
      'A signed event': `curl ${url}/webhook ${signature} ${JSON_BODY} '${payment}'`,
      'The same signature on other bytes': `curl ${url}/webhook ${signature} ${JSON_BODY} '${payment.replace('paid', 'refunded')}'`,
    }),
  })
