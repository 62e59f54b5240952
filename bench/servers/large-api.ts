/** Builds a large Express app and its document once, as a process does when it starts, and prints the CPU time of each. */
import express from 'express'
import type { Field } from '../../dist/index.js'
import { expressDocument, r, expressRoamer as roamer } from '../library.js'

const [operations = 0, componentCount = 0] = process.argv.slice(2).map(Number)

function timed<T>(work: () => T): [result: T, milliseconds: number] {
  const before = process.cpuUsage()
  const result = work()
  const { user, system } = process.cpuUsage(before)
  return [result, (user + system) / 1000]
}

/** A tree whose every node also leads back to the root, so that each component leads to all the others. */
function buildComponents(): Field<unknown>[] {
  const all: Field<unknown>[] = []
  const link = (at: number): Field<unknown> => r.lazy(() => all[at % componentCount] as Field<unknown>)
  for (let at = 0; at < componentCount; at++) {
    const hasChildren = 2 * at + 1 < componentCount
    const shape = {
      id: r.string().max(40),
      created: r.date(),
      amount: r.int().min(0),
      status: r.enum(['open', 'paid', 'void']).default('open'),
      note: r.string().nullable().optional(),
      tags: r.array(r.string()).optional(),
      account: link(0).optional(),
      ...(hasChildren && { first: link(2 * at + 1).optional(), others: r.array(link(2 * at + 2)).optional() }),
    }
    all.push(r.object(shape).named(`Resource${at}`))
  }
  return all
}

function buildApp(): express.Express {
  const components = buildComponents()
  const app = express()
  for (let at = 0; at < operations / 2; at++) {
    const resource = components[at % componentCount] as Field<unknown>
    const options = { openapi: { responses: { 200: resource } } }
    const Read = r.schema({ token: r.bearer(), id: r.string().path(), expand: r.array(r.string()).query().optional() })
    const Write = r.schema({ token: r.bearer(), id: r.string().path(), reason: r.string().optional(), resource })
    app.get(`/v1/resources${at}/:id`, roamer(Read, options), (req, res) => res.json(req.parsed))
    app.post(`/v1/resources${at}/:id`, roamer(Write, options), (req, res) => res.json(req.parsed))
  }
  return app
}

const [app, startUp] = timed(buildApp)
const [{ paths, components }, document] = timed(() => expressDocument(app, { info: { title: 'Large', version: '1' } }))

// Each component is there as a response and as an input, beside the problem's schema.
const found = [Object.values(paths).flatMap(Object.keys).length, Object.keys(components.schemas ?? {}).length]
if (String(found) !== String([operations, 2 * componentCount + 1]))
  throw new Error(`The document has ${found[0]} operations and ${found[1]} schemas.`)
console.log(JSON.stringify({ startUp, document }))
