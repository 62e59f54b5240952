export { type PathPairsInput, type PathPairsOptions, toPathPairs } from './client/path-pairs.ts'
export { type RequestOptions, toRequest } from './client/request.ts'
