export { CfgError } from '@cfg/core'
export { loadConfig, loadConfigSync } from './config/load.js'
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
} from './config/types.js'
export { watchConfig } from './config/watch.js'
export {
  type EditOptions,
  editFile,
  type FileOptions,
  type LoadFile,
  type LoadFileSync,
  type LoadOptions,
  loadFile,
  loadFileSync,
  type SaveOptions,
  saveFile,
} from './files.js'
export type { FileFormat } from './types.js'
