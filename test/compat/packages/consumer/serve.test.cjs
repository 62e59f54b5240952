// Serves from inside Jest's sandbox, until Jest is stopped.
test('serves', () => require('./serve.cjs')(require).then(() => new Promise(() => {})), 600_000)
