/** The library under test, as built by `tsdown`. JavaScript, so that Node 20 can load it too. */
export { roamer as expressRoamer, toOpenAPIDocument as expressDocument } from '../dist/express.js'
export { roamer as fastifyRoamer } from '../dist/fastify.js'
export { roamer as honoRoamer } from '../dist/hono.js'
export { multipartDecoder, r } from '../dist/index.js'
