import type { Mount } from './case.ts'
import { suites } from './cases/index.ts'

const mounts = [...new Set(Object.values(suites).flatMap((cases) => cases.map(({ mount }) => mount)))]

export const prefixOf = (mount: Mount) => `/case${mounts.indexOf(mount)}`

/** Every route that a server under test has: its path, context, and the arguments of each roamer on it. */
export function routes(jit: boolean) {
  return mounts.map((mount) => ({
    path: prefixOf(mount) + (mount.route ?? ''),
    context: mount.context ?? {},
    roamers: [mount.schema].flat().map((schema, index) => {
      const options = Array.isArray(mount.options) ? mount.options[index] : mount.options
      return [schema, { jit, ...options }] as const
    }),
  }))
}
