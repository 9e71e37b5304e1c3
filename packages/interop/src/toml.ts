import type { FileFormat } from '@cfg/all/node'
import { syntax } from './foreign/toml-read.js'

/** TOML, for the `formats` option of `loadConfig`, `watchConfig` and `loadFile`. */
export const toml: FileFormat = {
  name: 'toml',
  extensions: syntax.extensions,
  syntaxOf: () => syntax,
}
