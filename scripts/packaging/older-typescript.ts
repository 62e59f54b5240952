import type { Rolldown } from 'tsdown'

/** The built-in `NoInfer` where there is one. Before TypeScript 5.4 that name is `any`, and a deferred type does its job. */
const NO_INFER = `
// @ts-ignore: TypeScript has NoInfer from 5.4 on.
type NoInfer<T> = unknown extends globalThis.NoInfer<0> ? [T][T extends unknown ? 0 : never] : globalThis.NoInfer<T>;
`

/** `Uint8Array` takes no argument before TypeScript 5.7. From then on, this is `Uint8Array<ArrayBuffer>`. */
const BYTES = 'ReturnType<Uint8Array["slice"]>'

/** Lets TypeScript 5.0 read the declarations. Later compilers get the very types that the source has. */
export const forOlderTypeScript: Rolldown.Plugin = {
  name: 'older-typescript',
  generateBundle(_options, files) {
    for (const file of Object.values(files)) {
      if (file.type !== 'chunk' || !file.fileName.endsWith('.d.ts')) continue
      file.code = file.code.replaceAll('Uint8Array<ArrayBuffer>', BYTES)
      if (/\bNoInfer</.test(file.code)) file.code += NO_INFER
    }
  },
}
