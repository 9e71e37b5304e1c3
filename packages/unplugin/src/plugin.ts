import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import { formats } from '@cfg/all'
import { CfgError } from '@cfg/core'
import {
  createUnplugin,
  type UnpluginBuildContext,
  type UnpluginInstance,
  type UnpluginMessage,
} from 'unplugin'
import { load, NOT_DATA } from './load.js'
import { Reader } from './read.js'
import type { Trace } from './schemas.js'
import type { Options } from './types.js'

const EXTENSIONS = Object.values(formats).flatMap(({ extensions }) => extensions)
export const CONFIG_FILE: RegExp = new RegExp(
  `\\.(${EXTENSIONS.map((one) => one.slice(1)).join('|')})(\\?|$)`,
  'i',
)

function messageOf(error: CfgError): UnpluginMessage {
  const { source, location } = error
  const loc = location && { file: source, line: location.line, column: location.column - 1 }
  return { message: error.report(), id: source, loc, stack: '' }
}

/** A file that is not there matters too, since it may appear. */
function watch(context: UnpluginBuildContext, { files }: Trace, hasFailed: boolean): void {
  const native = context.getNativeBuildContext?.()
  for (const file of files) {
    if (existsSync(file)) context.addWatchFile(file)
    else if (native?.framework === 'webpack' || native?.framework === 'rspack')
      native.loaderContext?.addMissingDependency(file)
    else if (native?.framework === 'esbuild') context.addWatchFile(file)
    // Rollup and Vite see it appear only by watching its folder. For a .cfg.nt, that may be the root.
    else if (hasFailed && !file.endsWith('.cfg.nt')) {
      context.addWatchFile(file)
      if (existsSync(dirname(file))) context.addWatchFile(dirname(file))
    }
  }
}

export const plugin: UnpluginInstance<Options | undefined, false> = createUnplugin<
  Options | undefined,
  false
>(({ include = CONFIG_FILE, exclude = [], ...options }: Options = {}) => {
  const reader = new Reader(options)
  return {
    name: 'cfg',
    esbuild: { loader: 'js' },
    load: {
      filter: { id: { include, exclude: [NOT_DATA, exclude].flat() } },
      async handler(id) {
        const file = existsSync(id) ? id : id.replace(/\?.*/s, '')
        const { result, ...trace } = await load(reader, file)
        watch(this, trace, result instanceof CfgError)
        for (const notice of trace.notices) this.warn(messageOf(new CfgError(notice)))
        if (typeof result === 'string') return result
        this.error(messageOf(result))
        // esbuild and webpack go on after an error, and need a module to go on watching.
        return 'throw new Error("This config file has an error.");export default undefined'
      },
    },
  }
})
