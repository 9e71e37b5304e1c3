import type { FileFormat } from '@cfg/all/node'
import * as functions from '@cfg/json'
import { fileFormatOf } from './file-format.js'

/** JSON and JSONC, for the `formats` option. The package `@cfg/json` serves as well. */
export const json: FileFormat = fileFormatOf(functions)
