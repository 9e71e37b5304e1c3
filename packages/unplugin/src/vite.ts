import { plugin } from './plugin.js'
import type { Options, RollupPlugin } from './types.js'

/** Lets Vite import config files as data. */
export default function cfg(options?: Options): RollupPlugin {
  return plugin.vite(options)
}
