/** Searches that are refused, from the request to the text of the answer. */
import { z } from 'zod'
import type { Contender, Work } from '../harness/race.ts'
import { StandIn } from '../harness/stand-in.ts'
import type { Role } from '../harness/types.ts'
import { expressRoamer } from '../library.js'
import { compiled, readSearch } from './middleware.ts'
import { Search, wrongSearches, zodSearch } from './search.ts'
import type { Sent } from './sent.ts'

/** What middleware needs of a response to answer. */
class Answer {
  readonly locals = {}
  status = 0
  text: string | undefined = undefined

  writeHead(status: number, _headers: object): void {
    this.status = status
  }

  end(text: string): void {
    this.text = text
  }
}

type Answering = (req: StandIn, res: Answer, next: () => void) => void

function byZod(schema: z.ZodType): Answering {
  return (req, res, next) => {
    const { error } = schema.safeParse(readSearch(req))
    if (!error) return next()
    const text = JSON.stringify({ errors: error.issues })
    res.writeHead(400, { 'content-type': 'application/json', 'content-length': Buffer.byteLength(text) })
    res.end(text)
  }
}

function answering(name: string, role: Role, middleware: Answering): Contender<Sent> {
  const answer = (sent: Sent): Answer => {
    const res = new Answer()
    middleware(new StandIn(sent), res, () => {})
    return res
  }
  const inspect = (sent: Sent): unknown => {
    const { status, text = '' } = answer(sent)
    const errors: { field?: string; path?: string[] }[] = JSON.parse(text).errors
    return { status, fields: [...new Set(errors.map(({ field, path }) => field ?? path?.[0]))] }
  }
  return { name, role, run: (sent) => answer(sent).text, inspect }
}

export const refusals: Work<Sent> = {
  name: 'The same, refused',
  contenders: [
    answering('Roamer', 'roamer', expressRoamer(Search) as unknown as Answering),
    answering('fast-querystring + cookie + Zod', 'peer', byZod(compiled(z.object(zodSearch)))),
    // A compiled schema parses a second time to find the issues.
    answering('fast-querystring + cookie + uncompiled Zod', 'peer', byZod(z.object(zodSearch))),
  ],
  cases: wrongSearches(512).map(({ input, fields }) => ({ input, expected: { status: 400, fields } })),
  bad: [],
}
