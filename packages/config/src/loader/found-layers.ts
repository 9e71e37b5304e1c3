// The layers whose file has to be found: a project's, up the folders, and the user's own.

import { lstatSync, type Stats, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { CfgError, type Input } from '@cfg/core'
import { invalidArgument, toSource } from '@cfg/core/internal-kit'
import { listed, pathOf } from '../formats.js'
import type { ParseOptions } from '../types.js'
import { readFileLayer } from './file-layer.js'
import type { Gathering } from './gathering.js'
import { targetOf } from './inputs.js'
import type { FileLayer, SearchLayer, UserLayer } from './types.js'

interface Found extends Pick<FileLayer, 'at'> {
  file: string
  content?: Input
}

const home = (): string => process.env.HOME || homedir()

function statOf(path: string, stat: typeof statSync = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false })
  } catch {
    // A folder on the way is private, or is a file.
    return undefined
  }
}

/** Anyone may leave a file, or a link, in a folder such as /tmp. */
function isTrusted(path: string): boolean {
  const user = process.geteuid?.()
  return (
    user === undefined ||
    [statSync, lstatSync].every((stat) => [0, user].includes(statOf(path, stat)?.uid ?? -1))
  )
}

function extensionsOf({ formats }: Gathering, name: string): string[] {
  const extensions = [...new Set(listed(formats).flatMap((format) => format.extensions))]
  if (!name) throw invalidArgument("search and user take the program's name.")
  if (!extensions.length) throw invalidArgument('search and user need the option formats.')
  return extensions
}

/** Those that are files. A watcher hears of the others, since one may come. */
function present(paths: string[], { inputs }: Gathering): string[] {
  return paths.filter((path) => {
    const isFile = !!statOf(path)?.isFile()
    if (!isFile) inputs.note(path, undefined)
    return isFile
  })
}

/** The key `name` of a package.json, if it has that. One that is broken may have it. */
function inManifest(
  file: string,
  name: string,
  { maxSize }: ParseOptions,
  { inputs }: Gathering,
): Found[] {
  let content: Input | undefined
  let hasKey: boolean
  try {
    content = inputs.read(file, maxSize)
    const { text } = toSource(content, { maxSize })
    hasKey = text.includes(JSON.stringify(name)) && Object.hasOwn(Object(JSON.parse(text)), name)
  } catch (error) {
    hasKey = !(error instanceof CfgError) || error.code === 'too-large'
  }
  if (!hasKey) inputs.files.delete(file)
  return hasKey ? [{ file, at: [name], ...(content && { content }) }] : []
}

function readOne([first, second]: Found[], options: ParseOptions, gathering: Gathering): void {
  if (!first) return
  const { content, ...layer } = first
  if (!second) {
    readFileLayer({ ...options, ...layer }, gathering, content)
    return
  }
  const other = second.at ? `the key ${second.at} in ${second.file}` : second.file
  gathering.issues.push({
    code: 'conflict',
    reason: `there is a second config beside it: ${other}.`,
    source: first.file,
    related: { source: second.file },
    hint: 'Keep only one of them.',
  })
  gathering.gaps.push([])
}

export function readSearchLayer(
  { search: name, from = '.', stopAt, ...options }: SearchLayer,
  gathering: Gathering,
): void {
  const extensions = extensionsOf(gathering, name)
  const absolute = (path: string | URL): string => resolve(gathering.inputs.locate(pathOf(path)))
  const ends = [home(), ...(stopAt === undefined ? [] : [stopAt])].map(absolute)
  const realEnds = ends.map((end) => targetOf(end) ?? end)
  const stems = [`${name}.config`, `.${name}rc`, `.config/${name}`]
  const names = stems.flatMap((stem) => extensions.map((extension) => stem + extension))
  if (extensions.includes('.json')) names.push('package.json')
  const first = absolute(from)
  for (let folder = first; ; folder = dirname(folder)) {
    const manifest = join(folder, 'package.json')
    const found = present(
      names.map((one) => join(folder, one)),
      gathering,
    )
      .filter((file) => folder === first || isTrusted(file))
      .flatMap((file) =>
        file === manifest ? inManifest(file, name, options, gathering) : { file },
      )
    readOne(found, options, gathering)
    if (
      found.length ||
      folder === dirname(folder) ||
      ends.includes(folder) ||
      realEnds.includes(targetOf(folder) ?? folder)
    )
      return
  }
}

export function readUserLayer({ user: name, ...options }: UserLayer, gathering: Gathering): void {
  const { XDG_CONFIG_HOME: given = '' } = process.env
  const stem = resolve(isAbsolute(given) ? given : join(home(), '.config'), name, 'config')
  const files = present(
    extensionsOf(gathering, name).map((extension) => stem + extension),
    gathering,
  )
  readOne(
    files.map((file) => ({ file })),
    options,
    gathering,
  )
}
