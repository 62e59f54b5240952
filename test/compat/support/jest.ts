import { tool } from './paths.ts'
import { serve } from './programs.ts'

/** Runs a test file that starts a server. Jest has no configuration, and Node no flag. */
export const serveInJest = (node: string, project: string, file: string, env = {}) =>
  serve(node, [tool('jest'), file], project, env)
