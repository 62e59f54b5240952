export { asSent } from '../standard/read.ts'
