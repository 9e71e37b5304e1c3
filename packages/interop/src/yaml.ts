import type { FileFormat } from '@cfg/all/node'
import { syntax } from './foreign/yaml-read.js'

/** YAML, for the `formats` option of `loadConfig`, `watchConfig` and `loadFile`. */
export const yaml: FileFormat = {
  name: 'yaml',
  extensions: syntax.extensions,
  syntaxOf: () => syntax,
}
