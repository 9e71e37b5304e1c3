import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { CfgError } from '@cfg/core'
import { onFile } from '@cfg/core/internal-node'
import { globs, type Name, nameOf } from '@cfg/interop/internal'
import { absolute, nameOfFile, projects } from './project.js'

export interface Walking {
  hidden?: boolean
  git?: boolean
  exclude?: string[]
}

/** A broken project file is reported with each file that it might be about. */
const isLeftOut = (path: string): Promise<boolean> =>
  projects.excludes(absolute(path)).catch(() => false)

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path)
  } catch {
    // Reading it will say what is wrong.
    return undefined
  }
}

type Wanted = (file: string, isHidden: boolean) => Promise<boolean>

/** A folder that starts with a dot is passed over, unless its project has a glob that names it. */
async function isNamed(folder: string): Promise<boolean> {
  const project = await projects.of(absolute(folder)).catch(() => undefined)
  return [...(project?.schemas ?? []), ...(project?.formats ?? [])].some(({ glob }) =>
    glob.split('/').includes(basename(folder)),
  )
}

async function filesIn(
  folder: string,
  wanted: Wanted,
  takesHidden: boolean,
  isHidden = false,
): Promise<string[]> {
  const entries = onFile(folder, () => readdirSync(folder, { withFileTypes: true }))
  const files: string[][] = []
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name)
    const isDotted = takesHidden ? entry.name === '.git' : entry.name.startsWith('.')
    // Links to folders are not followed, since they can go in a circle.
    if (!entry.isDirectory()) {
      if ((await wanted(path, isHidden)) && statOf(path)?.isFile() !== false) files.push([path])
    } else if (
      entry.name !== 'node_modules' &&
      (!isDotted || (await isNamed(path))) &&
      !(await isLeftOut(path))
    ) {
      files.push(await filesIn(path, wanted, takesHidden, isHidden || isDotted).catch(() => [path]))
    }
  }
  return files.flat()
}

/** The files in a folder that git tracks or would add. One that has been deleted is still tracked. */
async function gitFilesIn(folder: string, wanted: Wanted): Promise<string[]> {
  const { spawnSync } = await import('node:child_process')
  // A repository's own settings may name a program for the monitor.
  const args = [
    '-c',
    'core.fsmonitor=false',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  if (status !== 0) {
    const reason = `git cannot list the files here: ${error?.message ?? stderr.split('\n')[0]}`
    throw new CfgError({
      code: 'io',
      reason,
      source: folder,
      hint: 'Outside a repository, leave out --git.',
    })
  }
  const files: string[] = []
  for (const name of stdout.split('\0').filter(Boolean).sort()) {
    const path = join(folder, name)
    if ((await wanted(path, false)) && statOf(path)?.isFile()) files.push(path)
  }
  return files
}

const inTemplates = new Map<string, boolean>()

/** Whether it is below `templates` beside a `Chart.yaml`, and so no YAML until Helm has filled it in. */
export function isHelmTemplate(path: string): boolean {
  const folder = dirname(resolve(path))
  if (path === '-' || folder === dirname(folder)) return false
  const answer =
    inTemplates.get(folder) ??
    ((basename(folder) === 'templates' && existsSync(join(folder, '../Chart.yaml'))) ||
      isHelmTemplate(folder))
  inTemplates.set(folder, answer)
  return answer
}

/** A flag's glob starts at the working folder, or at a folder that was named. */
export async function withoutExcluded(
  files: string[],
  paths: string[],
  { exclude }: Walking,
): Promise<string[]> {
  const tests = exclude ? exclude.filter(Boolean).map((await globs()).excluding) : []
  const tops = ['.', ...paths.filter((path) => tests.length && statOf(path)?.isDirectory())]
  const matches = (file: string, top: string): boolean => {
    const steps = relative(top, file).split(sep)
    return steps.some((_, last) => tests.some((test) => test(steps.slice(0, last + 1).join('/'))))
  }
  const named = new Set(paths)
  const kept: string[] = []
  for (const file of files) {
    const isExcluded =
      (tests.length && tops.some((top) => matches(file, top))) ||
      (named.has(file) && (await isLeftOut(file)))
    if (file === '-' || !isExcluded) kept.push(file)
  }
  return kept
}

/** Each path that is a file, and the wanted files in each that is a folder. */
export async function expand(
  paths: string[],
  takes: (name: Name, file: string) => boolean,
  { hidden = false, git }: Walking,
): Promise<string[]> {
  const wanted: Wanted = async (file, isHidden) => {
    // A broken project file is reported with each file that it might be about.
    const name = await nameOfFile(file).catch(() => nameOf(absolute(file)))
    const isRuled = async (): Promise<boolean> =>
      !!((await projects.formatOf(absolute(file))) ?? (await projects.schemaOf(absolute(file))))
    return (
      !!name && takes(name, file) && (!isHidden || (await isRuled())) && !(await isLeftOut(file))
    )
  }
  const files = new Set<string>()
  for (const path of paths) {
    const inside =
      statOf(path)?.isDirectory() &&
      (git ? gitFilesIn(path, wanted) : filesIn(path, wanted, hidden))
    for (const file of inside ? await inside : [path]) files.add(file)
  }
  if (files.size) return [...files]
  const reason = 'there are no config files in here.'
  throw new CfgError({ code: 'not-found', reason, source: paths.join(', ') })
}
