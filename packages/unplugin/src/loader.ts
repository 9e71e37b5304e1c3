import { existsSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import { CfgError } from '@cfg/core'
import { load, NOT_DATA } from './load.js'
import { Reader } from './read.js'
import type { LoaderContext } from './types.js'

/** A plain loader, for Turbopack and whatever else takes webpack's loaders but no plugins. */
export default async function loader(this: LoaderContext, source: string): Promise<string> {
  if (NOT_DATA.test(this.resourceQuery ?? '')) return source
  const { result, files, notices } = await load(new Reader(this.getOptions()), this.resourcePath)
  for (const file of files) {
    if (existsSync(file)) this.addDependency(file)
    // Turbopack refuses to watch a path outside its root.
    else if (resolve(file).startsWith(this.rootContext + sep)) this.addMissingDependency(file)
  }
  for (const notice of notices) this.emitWarning(new Error(new CfgError(notice).report()))
  if (typeof result === 'string') return result
  throw Object.assign(new Error(result.report()), { stack: '' })
}
