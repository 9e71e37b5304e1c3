import { readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { CfgError } from '@cfg/core'
import { onFile } from '@cfg/core/internal-node'
import { type Name, nameOf } from '@cfg/interop/internal'
import { absolute, nameOfFile, projects } from './project.js'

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
    } else if (entry.name !== 'node_modules' && (!isDotted || (await isNamed(path)))) {
      files.push(await filesIn(path, wanted, takesHidden, isHidden || isDotted).catch(() => [path]))
    }
  }
  return files.flat()
}

/** Each path that is a file, and the wanted files in each that is a folder. */
export async function expand(
  paths: string[],
  takes: (name: Name, file: string) => boolean,
  takesHidden = false,
): Promise<string[]> {
  const wanted: Wanted = async (file, isHidden) => {
    // A broken project file is reported with each file that it might be about.
    const name = await nameOfFile(file).catch(() => nameOf(absolute(file)))
    const isRuled = async (): Promise<boolean> =>
      !!((await projects.formatOf(absolute(file))) ?? (await projects.schemaOf(absolute(file))))
    return !!name && takes(name, file) && (!isHidden || (await isRuled()))
  }
  let files: string[] = []
  for (const path of paths)
    files = files.concat(
      statOf(path)?.isDirectory() ? await filesIn(path, wanted, takesHidden) : path,
    )
  if (files.length) return [...new Set(files)]
  const reason = 'there are no config files in here.'
  throw new CfgError({ code: 'not-found', reason, source: paths.join(', ') })
}
