import { join } from 'node:path'
import { type OutputChunk, rolldown } from 'rolldown'
import { ROOT } from '../support/paths.ts'

interface Options {
  /** The installed name of the Hono to use. */
  hono?: 'hono' | 'hono4'
  /** The export conditions to set, besides `browser`. */
  conditions?: string[]
  external?: RegExp
  minify?: boolean
}

/** One module for a runtime with web APIs only, made from the built `@roamer/core` and `@roamer/hono`. */
export async function bundle(
  entry: string,
  { hono = 'hono', conditions = [], external, minify }: Options = {},
): Promise<OutputChunk> {
  const installedName = (name: string) =>
    name
      .replace(/^roamer$/, '@roamer/core')
      .replace(/^roamer\/hono$/, '@roamer/hono')
      .replace(/^hono(?=$|\/)/, hono)
  const build = await rolldown({
    input: join(import.meta.dirname, entry),
    platform: 'browser',
    resolve: { conditionNames: [...conditions, 'browser', 'import', 'default'] },
    // Its `paths` would lead to the source.
    tsconfig: false,
    external,
    onwarn(warning) {
      throw new Error(warning.message)
    },
    plugins: [
      {
        name: 'installed-names',
        resolveId(name) {
          // This folder has copies of Hono and Zod too, as peers of the validator.
          if (!/^(roamer|hono|zod)($|\/)/.test(name)) return null
          return this.resolve(installedName(name), join(ROOT, 'package.json'))
        },
      },
    ],
  })
  const { output } = await build.generate({ format: 'esm', minify })
  await build.close()
  return output[0]
}
