import { plugin } from './plugin.js'
import type { EsbuildPlugin, Options } from './types.js'

/** Lets esbuild import config files as data. */
export default function cfg(options?: Options): EsbuildPlugin {
  return plugin.esbuild(options)
}
