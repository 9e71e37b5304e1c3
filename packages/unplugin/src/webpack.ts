import { plugin } from './plugin.js'
import type { Options, WebpackPlugin } from './types.js'

/** Lets webpack import config files as data. */
export default function cfg(options?: Options): WebpackPlugin {
  return plugin.webpack(options)
}
