// Preloaded, as OpenTelemetry has to be set up before Express is loaded. Spans go to a list, and nowhere else.
const { registerInstrumentations } = require('@opentelemetry/instrumentation')
const { ExpressInstrumentation } = require('@opentelemetry/instrumentation-express')
const { NodeTracerProvider } = require('@opentelemetry/sdk-trace-node')

const names = []
const nothing = async () => {}
const recorder = { onStart: (span) => names.push(span.name), onEnd: nothing, forceFlush: nothing, shutdown: nothing }
const provider = new NodeTracerProvider({ spanProcessors: [recorder] })
provider.register()
registerInstrumentations({ instrumentations: [new ExpressInstrumentation()] })

globalThis.tracer = { names, inSpan: (run) => provider.getTracer('test').startActiveSpan('test', run) }
