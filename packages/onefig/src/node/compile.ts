import fs from 'node:fs'
import { resolve as absolute, join, normalize } from 'node:path'
import type { Input } from '@cfg/core'
import { findNode, type Node } from '@cfg/core/internal-kit'
import { besideFile, fileResolver, onFile, readBytesSync } from '@cfg/core/internal-node'
import { readScript } from '../script.js'
import { render } from '../targets/render.js'
import { pathWarnings } from '../targets/warnings.js'
import type { Include, ParseOptions, Statement } from '../types.js'
import { readersOf } from './access.js'
import { pack } from './bundle.js'
import { clashesAmong, type Scripts } from './clashes.js'
import { byDestination } from './destinations.js'
import {
  errorAt,
  type LoadedPlan,
  MAX_CONTENT,
  onBehalfOf,
  type PlannedFile,
  type SharedFormat,
} from './plan.js'
import { checkCommands } from './shell.js'

/** Options of `compile`. */
export type CompileOptions = Omit<ParseOptions, 'source' | 'resolve'>

/** Refuses a path that only a shell would expand, since it would make a folder of that name. */
function checkUnexpanded(statement: Statement, path: string): void {
  const [name] = /^\$\{?\w+\}?(?=\/|$)|^~[\w.-]+(?=\/)/.exec(path) ?? []
  if (!name) return
  const hint = `Write ~ for the home folder, or ./${name} for a folder of that name.`
  throw errorAt(statement, 'syntax', `${name} is not expanded in a path.`, { hint })
}

function sourceStats(statement: Include, path: string): fs.Stats {
  return onFile(path, () => {
    if (!fs.statSync(path, { throwIfNoEntry: false }) && fs.lstatSync(path).isSymbolicLink()) {
      const reason = `cannot include ${path}: it is a dangling link, to ${fs.readlinkSync(path)}.`
      throw errorAt(statement, 'not-found', reason, { hint: 'Mend the link, or remove it.' })
    }
    return fs.statSync(path)
  })
}

/** Renders every target and reads every include. It writes and runs nothing. */
export function planScript(file: string, input: Input, options: CompileOptions = {}): LoadedPlan {
  const find = fileResolver(file, options.maxSize)
  const scripts = new Set([file])
  const imports: Scripts['imports'] = new Map()
  const resolve: typeof find = (specifier, importer) => {
    const found = find(specifier, importer)
    if (!imports.get(importer)?.push(found.source)) imports.set(importer, [found.source])
    scripts.add(found.source)
    return found
  }
  const script = readScript(input, { ...options, source: file, resolve })
  const plan: LoadedPlan = {
    files: [],
    folders: [],
    commands: script.commands,
    script: absolute(file),
    inputs: [...scripts].map((path) => ({ path, stats: onFile(path, () => fs.statSync(path)) })),
    warnings: checkCommands(script.commands),
  }
  const tables = script.data.value as Map<string, Node>
  let total = 0

  function reserve(statement: Statement, size: number): void {
    total += size
    if (total <= MAX_CONTENT) return
    throw errorAt(statement, 'too-large', `the files add up to over ${MAX_CONTENT >> 20} MiB.`)
  }

  function addFile(
    statement: Statement,
    path: string,
    content: Buffer,
    access?: Pick<PlannedFile, 'mode' | 'readers' | 'gid' | 'merge'>,
  ): void {
    if (/(^|\/)\.{0,2}$|^~$/.test(path)) {
      throw errorAt(statement, 'syntax', `${path} names a folder.`, { hint: 'Add the file name.' })
    }
    plan.files.push({
      path,
      content,
      ...access,
      source: statement.source,
      location: statement.location,
    })
  }

  /** Links are followed, since the bundle must run where their targets are not. */
  function include(statement: Include, from: string, to: string, parents: string[]): void {
    const stats = sourceStats(statement, from)
    plan.inputs.push({ path: from, stats })
    const mode = stats.mode & 0o777
    if (stats.isFile()) {
      reserve(statement, stats.size)
      addFile(statement, to, readBytesSync(from, MAX_CONTENT), { mode, gid: stats.gid })
      return
    }
    const real = onFile(from, () => fs.realpathSync(from))
    if (!stats.isDirectory() || parents.includes(real)) {
      const problem = stats.isDirectory() ? 'its links go in a circle' : 'it is not a plain file'
      throw errorAt(statement, 'io', `cannot include ${from}: ${problem}.`)
    }
    plan.folders.push({ path: to, mode, source: statement.source, location: statement.location })
    for (const name of onFile(from, () => fs.readdirSync(from)).sort()) {
      if (name === '.git') continue
      include(statement, join(from, name), `${to.replace(/\/$/, '')}/${name}`, [...parents, real])
    }
  }

  function giversOf(table: string): Set<string | undefined> {
    const givers = new Set<string | undefined>()
    findNode(tables.get(table) as Node, ({ source }) => !givers.add(source.name))
    return givers
  }
  const statsOf = (givers: Set<string | undefined>): fs.Stats[] =>
    plan.inputs.flatMap(({ path, stats }) => (givers.has(path) ? stats : []))
  const isPrivate = (name: string | undefined): boolean =>
    'readers' in readersOf(statsOf(new Set([name])))
  plan.warnings.push(...clashesAmong(script.targets, { imports, giversOf, isPrivate }))

  for (const target of script.targets) {
    checkUnexpanded(target, target.path)
    const content = Buffer.from(render(script.data, target, options))
    reserve(target, content.length)
    const shared = target.merge && { merge: target.format as SharedFormat }
    addFile(target, target.path, content, {
      ...readersOf(statsOf(giversOf(target.name))),
      ...shared,
    })
  }
  const inNix = new Set(
    script.targets.flatMap(({ format, name }) => (format === 'nix' ? name : [])),
  )
  plan.warnings = [
    ...plan.warnings,
    ...[...inNix].flatMap((name) => pathWarnings(tables.get(name) as Node)),
  ]
  for (const statement of script.includes) {
    for (const path of [statement.from, statement.to]) checkUnexpanded(statement, path)
    const from = besideFile(statement.source, statement.from)
    onBehalfOf(statement, 'include', () => include(statement, from, statement.to, []))
  }
  // `./~` is a folder of that name, so it must not be tidied into the home folder.
  byDestination(plan.files, ({ path }) => (path[0] === '~' ? '\0' : '') + normalize(path))
  return plan
}

/**
 * Compiles a script, with its imports and includes, to a bundle. The same input gives the same bytes.
 *
 * @throws A `CfgError` if a script cannot be read, or has a mistake.
 * @example
 * const bundle = compile('machine.nf')
 */
export function compile(file: string, options?: CompileOptions): Uint8Array {
  return pack(planScript(file, readBytesSync(file, options?.maxSize), options), file)
}
