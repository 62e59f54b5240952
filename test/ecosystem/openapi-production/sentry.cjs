// Preloaded. Sentry records nothing without a DSN, so it gets one in a domain that cannot exist, and a transport that sends nothing.
const Sentry = require('@sentry/node')

const names = []
const client = Sentry.init({
  dsn: 'https://key@sentry.invalid/1',
  transport: () => ({ send: async () => ({}), flush: async () => true }),
  tracesSampleRate: 1,
  spotlight: false,
})
client.on('spanStart', (span) => {
  const { name, description } = Sentry.spanToJSON(span)
  names.push(name ?? description)
})

globalThis.tracer = { names, inSpan: (run) => Sentry.startSpan({ name: 'test' }, run) }
