import type { FileFormat } from '@cfg/all/node'
import { jsonc, json as strict } from './foreign/json.js'
import { isJsonc } from './foreign/json-names.js'

/** JSON and JSONC, for the `formats` option of `loadConfig`, `watchConfig` and `loadFile`. */
export const json: FileFormat = {
  name: 'json',
  extensions: ['.json', '.jsonc'],
  syntaxOf: (file) => (isJsonc(file) ? jsonc : strict).syntax,
}
