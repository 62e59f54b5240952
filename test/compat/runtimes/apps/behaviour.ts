import { Hono } from 'hono'
import { honoApp } from '../../../behaviour/hono-app.ts'

// Generated code stays on, as by default: a runtime that forbids it has to be noticed by Roamer itself.
export default honoApp(Hono, true)
