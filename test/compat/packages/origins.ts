// The two ways to get Roamer. Each installs it into an empty project, beside other packages from the registry.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../support/paths.ts'
import { run } from '../support/programs.ts'

export interface Origin {
  name: string
  /** What an entry of the root package, such as `roamer/hono`, is called here. */
  specifier(rootName: string): string
  /** Does what all projects share, in `folder`. */
  prepare(folder: string): Promise<(project: string, adapter: string, others: string[]) => Promise<unknown>>
}

export const npmInstall = (project: string, specs: string[]) =>
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...specs], project)

export function createProject(folder: string): string {
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  return folder
}

/** Packs the root package and the four scoped ones, as they are built now. Gives each tarball's path by name. */
export async function pack(folder: string): Promise<Record<string, string>> {
  const flags = ['--workspaces', '--include-workspace-root', '--ignore-scripts', '--json']
  const packed = JSON.parse(await run('npm', ['pack', ...flags, '--pack-destination', folder], ROOT))
  return Object.fromEntries(Object.values(packed).map(({ name, filename }) => [name, join(folder, filename)]))
}

export const tarballs: Origin = {
  name: 'npm pack',
  specifier: (name) =>
    name.replace(/^roamer(?!\/(express|fastify|hono))/, '@roamer/core').replace(/^roamer/, '@roamer'),
  async prepare(folder) {
    const paths = await pack(folder)
    return (project, adapter, others) =>
      npmInstall(createProject(project), [...new Set([paths['@roamer/core'], paths[`@roamer/${adapter}`]]), ...others])
  },
}

export const git: Origin = {
  name: 'git',
  specifier: (name) => name,
  async prepare(folder) {
    // A repository of its own, so that changes not yet committed are tested too.
    const repository = join(folder, 'roamer.git')
    await run('git', ['init', '--bare', repository], folder)
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false']
    const flags = [`--git-dir=${repository}`, '--work-tree=.', ...settings.flatMap((setting) => ['-c', setting])]
    await run('git', [...flags, 'add', '.'], ROOT)
    await run('git', [...flags, 'commit', '--message=Snapshot'], ROOT)
    // npm builds the package at every install from git, so the projects start as copies of one.
    const first = createProject(join(folder, 'first'))
    await npmInstall(first, [`git+${pathToFileURL(repository)}`])
    return (project, _adapter, others) => {
      cpSync(first, project, { recursive: true })
      return npmInstall(project, others)
    }
  },
}

export const origins = [tarballs, git]
