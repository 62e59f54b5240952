import { FRAMEWORKS, startServer } from '../harness/child.ts'
import { type Host, overHttp } from '../harness/over-http.ts'
import type { Options, Report } from '../harness/types.ts'

const PEERS = { Express: 'Express + Zod', Fastify: "Fastify's schemas", Hono: '@hono/zod-validator' }

const hostOf = (framework: (typeof FRAMEWORKS)[number]): Host => ({
  name: framework,
  contenders: [
    { name: 'Roamer', role: 'roamer' },
    { name: PEERS[framework], role: 'peer' },
    ...(framework === 'Fastify' ? [{ name: "Roamer, Fastify's query parser off", role: 'floor' as const }] : []),
    { name: 'No parsing', role: 'bare' },
  ],
  start: (role) => startServer('http.ts', [framework, role]),
})

export default function http(options: Options): Promise<Report> {
  return overHttp(FRAMEWORKS.map(hostOf), options)
}
