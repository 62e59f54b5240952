// The core's modules that some runtimes do without. After a change here, run `npm run manifests`.

export interface Conditional {
  /** The source file, from `packages/core/src`. Types, tests and the CommonJS build always get this one. */
  module: string
  /** What the other runtimes get in its place. It exports the same names. */
  standIn: string
  /** Where the module itself is used. */
  usedOn: keyof typeof RULES
}

/** The core imports each as `#name`. */
export const conditionals: Record<string, Conditional> = {
  'direct-json': { module: 'decoders/json/direct.ts', standIn: 'decoders/json/no-direct.ts', usedOn: 'node' },
  generate: { module: 'compile/generate.ts', standIn: 'compile/no-generate.ts', usedOn: 'all but workers' },
  'temp-file': { module: 'uploads/temp-file.ts', standIn: 'uploads/no-temp-file.ts', usedOn: 'all but workers' },
  zstd: { module: 'request/zstd.ts', standIn: 'request/no-zstd.ts', usedOn: 'all but workers' },
  abandon: { module: 'request/abandon.ts', standIn: 'request/no-abandon.ts', usedOn: 'all but workers' },
}

/**
 * Whether a condition selects the module itself. The first one that the runtime or the bundler sets decides.
 *
 * `workerd` and `edge-light` lead, as a build for them may set `node` too. `worker` is set for Deno at times, so it
 * follows the runtimes' own names. `browser` says nothing: Jest sets it for jsdom, and it is what esbuild and Bun
 * bundle for unless told otherwise.
 */
export const RULES = {
  node: { workerd: false, 'edge-light': false, bun: false, deno: false, node: true, default: false },
  'all but workers': {
    workerd: false,
    'edge-light': false,
    bun: true,
    deno: true,
    node: true,
    worker: false,
    default: true,
  },
}

/** The `imports` of a package that holds the core. */
export function importsOf(table: Record<string, Conditional>): Record<string, Record<string, string>> {
  const targetsOf = (name: string, { usedOn }: Conditional) =>
    Object.entries(RULES[usedOn]).map(([condition, isUsed]) => [condition, `./dist/${isUsed ? '' : 'no-'}${name}.js`])
  return Object.fromEntries(
    Object.entries(table).map(([name, each]) => [`#${name}`, Object.fromEntries(targetsOf(name, each))]),
  )
}

/** What to build for those `imports`: source files by the names that they get in `dist`. */
export function conditionalEntries(coreSource: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(conditionals).flatMap(([name, { module, standIn }]) => [
      [name, `${coreSource}/${module}`],
      [`no-${name}`, `${coreSource}/${standIn}`],
    ]),
  )
}
