/**
 * Node's modules, on the runtimes that have them. They are asked for by name when first needed, so a
 * bundle for a worker holds no import of them.
 */

interface Modules {
  'node:async_hooks': typeof import('node:async_hooks')
  'node:buffer': typeof import('node:buffer')
  'node:fs': typeof import('node:fs')
  'node:inspector': typeof import('node:inspector')
  'node:os': typeof import('node:os')
  'node:zlib': typeof import('node:zlib')
}

/** Deno has Node's modules, but some of them behave otherwise. */
export const isDeno: boolean = 'Deno' in globalThis

export function builtinModule<Name extends keyof Modules>(name: Name): Modules[Name] | undefined {
  // With its Node compatibility on, workerd has a file system that lives in memory.
  if (name === 'node:fs' && globalThis.navigator?.userAgent === 'Cloudflare-Workers') return undefined
  try {
    return globalThis.process?.getBuiltinModule?.(name) as Modules[Name] | undefined
  } catch {
    // Next.js's Edge runtime has a function that throws in place of each Node API that it lacks.
    return undefined
  }
}
