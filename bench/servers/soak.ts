import { multipartDecoder } from '../library.js'
import { Order } from '../work/order.ts'
import { SEARCH_ROUTE, Search } from '../work/search.ts'
import { Upload } from '../work/upload.ts'
import { roamerOn } from './roamer.js'
import { handle, serve } from './serve.js'

const options = { limits: { body: 16 * 1024 }, decoders: [multipartDecoder({ maxMemory: 4096 })] }
const routes = [
  { method: 'get', path: SEARCH_ROUTE, schema: Search },
  { method: 'post', path: '/upload', schema: Upload, options },
  ...Object.entries(Order).map(([format, schema]) => ({ method: 'post', path: `/orders/${format}`, schema, options })),
]

serve(await roamerOn[process.argv[2] as keyof typeof roamerOn](routes, () => handle(undefined)))
