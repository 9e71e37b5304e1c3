export { CfgError } from '@cfg/core'
export {
  type EditOptions,
  editFile,
  type FileOptions,
  type LoadOptions,
  loadFile,
  loadFileSync,
  type SaveOptions,
  saveFile,
} from './files.js'
export { loadConfig, loadConfigSync } from './loader/load.js'
export type {
  Config,
  ConfigHandlers,
  ConfigOptions,
  ConfigWatcher,
  DataLayer,
  EnvLayer,
  FileLayer,
  Layer,
  Origin,
} from './loader/types.js'
export { watchConfig } from './loader/watch.js'
export type { FileFormat, FormatPackage } from './types.js'
