import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { type Browser, chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

/** They keep the browser from making requests of its own. Playwright adds headless mode and an empty profile. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

/** Starts the browser at `CHROMIUM`, or else the one on `PATH`. */
export function launch(): Promise<Browser> {
  const folders = process.env.PATH?.split(delimiter) ?? []
  const executablePath =
    process.env.CHROMIUM || NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  if (!executablePath) throw new Error('No Chromium is on PATH. Install it, or set CHROMIUM to its executable.')
  return chromium.launch({ executablePath, args: FLAGS })
}
