/** `curl -d` and jQuery call any body a form. Read as one, a document would be a single unknown key, and bind as empty. */
import { refusal } from '../errors/refusal.ts'

/** An object, also percent-encoded or as a Windows shell leaves it, or a list. `[a]=1` and `{a}=1` are forms. */
const JSON_START = /^\s*(?:'?\{\s*["']|%7B(?:%22|%7D)|\[\s*(?:\{|"[^"]*"\s*(?:,|\]\s*$))|'?[{[][^=]*[\]}]'?\s*$)/i
const XML_START = /^\s*<(?:\?xml|!--|!DOCTYPE|[a-z_][\w.:-]*[\s/>])/i

/** Refuses the text of a form that is JSON or XML. */
export function refuseMislabelled(text: string): void {
  // Nearly every form starts with a letter.
  if (/^\w/.test(text)) return
  if (JSON_START.test(text)) throw refusal('body', 'body.mislabelled', { format: 'JSON', type: 'application/json' })
  if (XML_START.test(text)) throw refusal('body', 'body.mislabelled', { format: 'XML', type: 'application/xml' })
}
