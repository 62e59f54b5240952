/** Where a field of the top level is read from, and how its value gets there. */
import { anyType, listOf, object, objectOf } from './fields.ts'
import type { Writer } from './formats.ts'
import { isLeaf, type Model, quoted, type Sent, type Setting } from './model.ts'
import { SCALARS } from './scalars.ts'

/** A request in the making. */
export interface Draft {
  writer: Writer
  /** The members of the body, or the body as a whole. */
  body: Sent
  query: Map<string, Sent>
  /** Pairs that are written out already. */
  pairs: string[]
  headers: Record<string, string>
  cookies: string[]
  params: Record<string, string>
  /** For the context, and for a parser of the user's. */
  context: Record<string, string>
}

export interface Source {
  /** The call that names the source. */
  code: string
  type: Model
  put(sent: Sent, draft: Draft): void
}

const escaped = (sent: Sent, { writer }: Draft) => encodeURIComponent(writer.text(sent))

/** The items of a list, or the keys and values of an object, between separators that none of them holds. */
function joined(sent: Sent, separator: string, { writer }: Draft): string {
  if (isLeaf(sent)) return writer.text(sent)
  const texts = Array.isArray(sent)
    ? sent.map((item) => writer.text(item))
    : [...sent].flatMap(([key, each]) => [key, writer.text(each)])
  writer.isLossy ||= texts.length === 0 || texts.some((text) => text === '' || text.includes(separator))
  return texts.join(separator)
}

const asHeader = (text: string) => String.fromCharCode(...new TextEncoder().encode(text))

/** `at` tells the names that are given here from those of the other fields. */
export function anySource(key: string, at: number, setting: Setting): Source {
  const { dice, wireName } = setting
  const outside = { ...setting, inBody: false }
  // `naming` is not for headers and paths.
  const unnamed = { ...outside, wireName: (key) => key }
  const name = `n${at}`
  const scalar = () => dice.pick(SCALARS)
  const flat = () => dice.pick([scalar, () => listOf(scalar()), () => objectOf([['a', scalar()]], unnamed)])()
  const inBody = (code: string, sentAs: string): Source => ({
    code,
    type: anyType(code.includes('query') ? outside : setting, 3),
    put: (sent, { body }) => (body as Map<string, Sent>).set(sentAs, sent),
  })
  const inQuery = (code: string, sentAs: string): Source => ({
    code,
    type: anyType(outside, 2),
    put: (sent, { query }) => query.set(sentAs, sent),
  })
  const source = (code: string, type: Model, put: Source['put']): Source => ({ code, type, put })
  const packed = (options: string, separator: string) =>
    source(`.query('${name}', { ${options} })`, listOf(scalar()), (sent, draft) =>
      draft.pairs.push(`${name}=${encodeURIComponent(joined(sent, separator, draft))}`),
    )
  const inPath = (options: string, prefix: string) =>
    source(`.path('${name}'${options})`, flat(), (sent, draft) => {
      draft.params[name] = prefix + joined(sent, ',', draft)
      // The router has decoded it, so a slash would be that of a wildcard.
      draft.writer.isLossy ||= draft.params[name].includes('/')
    })
  const inContext = (code: string) =>
    source(code, scalar(), (sent, draft) => {
      draft.context[name] = draft.writer.text(sent)
      // What the program has left is no blank input.
      draft.writer.isLossy ||= draft.context[name] === ''
    })

  if (!dice.oneIn(3))
    return dice.oneIn(5)
      ? inBody(`.query('${name}').body('x${name}').body('${name}')`, name)
      : inBody('', wireName(key))
  if (dice.oneIn(3))
    return dice.oneIn(4) ? inQuery(`.query('x${name}').query('${name}')`, name) : inQuery(`.query('${name}')`, name)
  return dice.pick([
    () => packed("style: 'pipeDelimited'", '|'),
    () => packed("style: 'spaceDelimited'", ' '),
    () => packed("separator: ';'", ';'),
    () =>
      source(`.query('${name}', { style: 'deepObject' })`, object(outside, 1), (sent, { query }) =>
        query.set(name, sent),
      ),
    () =>
      source(`.query('${name}', { style: 'json' })`, anyType(outside, 2), (sent, { query, writer }) =>
        query.set(name, quoted(writer.json(sent))),
      ),
    () =>
      source(`.header('${name}')`, flat(), (sent, draft) => {
        draft.headers[name] = asHeader(joined(sent, ',', draft))
      }),
    () =>
      source(`.header('${name}', { style: 'json' })`, anyType(unnamed, 1), (sent, { headers, writer }) => {
        headers[name] = asHeader(writer.json(sent))
      }),
    () =>
      source(`.cookie('${name}')`, scalar(), (sent, draft) => draft.cookies.push(`${name}=${escaped(sent, draft)}`)),
    () =>
      source(`.cookie('${name}', { style: 'json' })`, anyType(outside, 1), (sent, { cookies, writer }) =>
        cookies.push(`${name}=${encodeURIComponent(writer.json(sent))}`),
      ),
    () => inPath('', ''),
    () => inPath(", { style: 'label' }", '.'),
    () => inPath(", { style: 'matrix' }", `;${name}=`),
    () => inContext(`.context('${name}')`),
    () => inContext(`.from('store', '${name}')`),
  ])()
}

/** The one field of a schema that takes the whole body or the whole query. */
export function wholeSource(setting: Setting): Source {
  const { dice } = setting
  if (dice.oneIn(2)) {
    const put: Source['put'] = (sent, draft) => {
      // A source as a whole is there even if nothing, or only blanks, were sent in it.
      draft.writer.isLossy ||= setting.unset || !(sent instanceof Map)
      if (sent instanceof Map) draft.query = sent
    }
    return { code: '.wholeQuery()', type: object({ ...setting, inBody: false }, 1), put }
  }
  const type = dice.oneIn(2) ? object(setting, 2) : listOf(anyType(setting, 2))
  const put: Source['put'] = (sent, draft) => {
    draft.writer.isLossy ||= setting.unset || isLeaf(sent) || [...sent.values()].length === 0
    draft.body = sent
  }
  return { code: '.wholeBody()', type, put }
}
