import type { FileFormat } from '@cfg/all/node'
import * as functions from '@cfg/toml'
import { fileFormatOf } from './file-format.js'

/** TOML, for the `formats` option. The package `@cfg/toml` serves as well. */
export const toml: FileFormat = fileFormatOf(functions)
