// Interactive docs for any document, from the copy of Swagger UI that @fastify/swagger-ui ships.
import { readFileSync } from 'node:fs'
import type { RequestListener } from 'node:http'

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>API docs</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/docs/swagger-ui.css">
<div id="swagger-ui"></div>
<script src="/docs/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({ url: '/docs/json', dom_id: '#swagger-ui', validatorUrl: null })</script>
</html>
`

const shipped = (name: string): Buffer =>
  readFileSync(new URL(`static/${name}`, import.meta.resolve('@fastify/swagger-ui')))

/** Serves the docs at `/docs` and the document at `/docs/json`, and leaves every other request to `api`. */
export function withDocs(api: RequestListener, document: object): RequestListener {
  const files = new Map<string | undefined, { type: string; body: string | Buffer }>([
    ['/docs', { type: 'text/html', body: PAGE }],
    ['/docs/json', { type: 'application/json', body: JSON.stringify(document) }],
    ['/docs/swagger-ui.css', { type: 'text/css', body: shipped('swagger-ui.css') }],
    ['/docs/swagger-ui-bundle.js', { type: 'text/javascript', body: shipped('swagger-ui-bundle.js') }],
  ])
  return (req, res) => {
    const file = files.get(req.url?.replace(/\/?(\?.*)?$/, ''))
    if (file) res.writeHead(200, { 'content-type': `${file.type}; charset=utf-8` }).end(file.body)
    else api(req, res)
  }
}
