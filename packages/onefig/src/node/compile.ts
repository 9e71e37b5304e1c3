import fs from 'node:fs'
import { join, normalize } from 'node:path'
import type { Input } from '@cfg/core'
import { besideFile, fileResolver, onFile, readBytesSync } from '@cfg/core/internal-node'
import { readScript } from '../script.js'
import { render } from '../targets/render.js'
import type { Include, ParseOptions, Statement } from '../types.js'
import { pack } from './bundle.js'
import { byDestination, errorAt, MAX_CONTENT, onBehalfOf, type Plan } from './plan.js'

/** Options of `compile`. */
export type CompileOptions = Omit<ParseOptions, 'source' | 'resolve'>

/** Renders every target and reads every include. It writes and runs nothing. */
export function planScript(file: string, input: Input, options: CompileOptions = {}): Plan {
  const resolve = fileResolver(file, options.maxSize)
  const script = readScript(input, { ...options, source: file, resolve })
  const plan: Plan = { files: [], folders: [], commands: script.commands }
  let total = 0

  function reserve(statement: Statement, size: number): void {
    total += size
    if (total <= MAX_CONTENT) return
    throw errorAt(statement, 'too-large', `the files add up to over ${MAX_CONTENT >> 20} MiB.`)
  }

  function addFile(statement: Statement, path: string, content: Buffer, mode?: number): void {
    if (/(^|\/)\.{0,2}$|^~$/.test(path)) {
      throw errorAt(statement, 'syntax', `${path} names a folder.`, { hint: 'Add the file name.' })
    }
    plan.files.push({ path, content, mode, source: statement.source, location: statement.location })
  }

  /** Links are followed, since the bundle must run where their targets are not. */
  function include(statement: Include, from: string, to: string, parents: string[]): void {
    const stats = onFile(from, () => fs.statSync(from))
    const mode = stats.mode & 0o777
    if (stats.isFile()) {
      reserve(statement, stats.size)
      addFile(statement, to, readBytesSync(from, MAX_CONTENT), mode)
      return
    }
    const real = onFile(from, () => fs.realpathSync(from))
    if (!stats.isDirectory() || parents.includes(real)) {
      const problem = stats.isDirectory() ? 'its links go in a circle' : 'it is not a plain file'
      throw errorAt(statement, 'io', `cannot include ${from}: ${problem}.`)
    }
    plan.folders.push({ path: to, mode, source: statement.source, location: statement.location })
    for (const name of onFile(from, () => fs.readdirSync(from)).sort()) {
      include(statement, join(from, name), `${to.replace(/\/$/, '')}/${name}`, [...parents, real])
    }
  }

  for (const target of script.targets) {
    const content = Buffer.from(render(script.data, target, options))
    reserve(target, content.length)
    addFile(target, target.path, content)
  }
  for (const statement of script.includes) {
    const from = besideFile(statement.source, statement.from)
    onBehalfOf(statement, 'include', () => include(statement, from, statement.to, []))
  }
  // `./~` is a folder of that name, so it must not be tidied into the home folder.
  byDestination(plan.files, ({ path }) => (path[0] === '~' ? '\0' : '') + normalize(path))
  return plan
}

/** Compiles a script, with its imports and includes, to a bundle. The same input gives the same bytes. */
export function compile(file: string, options?: CompileOptions): Uint8Array {
  return pack(planScript(file, readBytesSync(file, options?.maxSize), options), file)
}
