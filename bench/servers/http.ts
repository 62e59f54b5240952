/** One contender of the `http` group on one framework. */
import { roamerOn } from './roamer.js'
import { ROUTES } from './routes.ts'
import { handle, serve } from './serve.js'

const [framework, role] = process.argv.slice(2) as [keyof typeof roamerOn, string]

if (role === 'roamer' || role === 'floor') {
  const queryParserOff = { routerOptions: { querystringParser: () => ({}) } }
  serve(await roamerOn[framework](ROUTES, handle, role === 'floor' ? queryParserOff : undefined))
} else serve(await (await import(`./${framework.toLowerCase()}.ts`))[role]())
