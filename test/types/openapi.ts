import express from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import { r } from 'roamer'
import * as onExpress from 'roamer/express'
import * as onFastify from 'roamer/fastify'
import * as onHono from 'roamer/hono'
import { type JsonSchema, toJsonSchema, toOpenAPI } from 'roamer/openapi'
import { z } from 'zod'

const Pet = r.object({ name: r.string() }).named('Pet')
const AddPet = r.schema({ pet: Pet.wholeBody() })
const base = { info: { title: 'Pets', version: '1' }, servers: [{ url: '/' }] }

const openapi: onExpress.RouteOpenAPI = {
  tags: ['pets'],
  responses: { 200: Pet, 204: { description: 'Nothing.' }, '4XX': z.object({}), default: { schema: r.array(Pet) } },
}

// The option leaves the result's type alone.
const app = express().post('/', onExpress.roamer(AddPet, { openapi }), (req) => req.parsed.pet.name satisfies string)
const hono = new Hono().post('/', onHono.roamer(AddPet, { openapi }), (c) => c.text(c.get('input').pet.name))
Fastify().post('/', onFastify.roamer(AddPet, { openapi }), async (request) => request.parsed.pet.name satisfies string)

onExpress.toOpenAPIDocument(app, base, { mounts: { '/v1': express.Router() } })
hono.get('/openapi.json', (c) => c.json(onHono.toOpenAPIDocument(hono, base)))

toJsonSchema(Pet, { as: 'response' }) satisfies JsonSchema
toOpenAPI(AddPet).parameters.map(({ schema }) => schema.description)

// @ts-expect-error: an operation has no such key
onHono.roamer(AddPet, { openapi: { sumary: 'Add' } })
// @ts-expect-error: a response is a field, and no schema
onHono.roamer(AddPet, { openapi: { responses: { 200: AddPet } } })
// @ts-expect-error: a document needs its info
onHono.toOpenAPIDocument(hono, {})
// @ts-expect-error: Fastify's document comes from @fastify/swagger
onHono.toOpenAPIDocument(Fastify(), base)
