import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'

const COMPAT = join(import.meta.dirname, '..')
export const ROOT = join(COMPAT, '..', '..')

/** A program that this folder's lockfile installs. */
export const tool = (name: string) => join(COMPAT, 'node_modules', '.bin', name)

/** The temporary files that Roamer has in a folder. */
export const uploadsIn = (folder: string) => readdirSync(folder).filter((name) => /^roamer-[\da-f-]{36}$/.test(name))

/** An empty folder that lasts as long as the suite. It is outside the checkout, so nothing resolves from there. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'compat-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000)
  return folder
}
