async function guard(request, reply) {
  if (!request.headers.authorization) return reply.code(401).send()
}

export default async function users(app, { importRoamer }) {
  const { r, roamer } = await importRoamer()
  const Name = r.schema({ name: r.string() })
  app.post('/before', { preHandler: guard, ...roamer(Name) }, async (request) => request.parsed)
  app.post('/after', { ...roamer(Name), preValidation: guard }, async (request) => request.parsed)
}
