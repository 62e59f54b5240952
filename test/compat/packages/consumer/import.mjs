import serve from './serve.cjs'

await serve((name) => import(name))
