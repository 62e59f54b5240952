export { compileNode, sendProblem } from './node/binder.ts'
