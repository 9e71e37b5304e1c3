import type { FileFormat } from '@cfg/all/node'
import * as functions from '@cfg/yaml'
import { fileFormatOf } from './file-format.js'

/** YAML, for the `formats` option. The package `@cfg/yaml` serves as well. */
export const yaml: FileFormat = fileFormatOf(functions)
