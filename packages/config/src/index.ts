export { CfgError } from '@cfg/core'
export { editFile } from './edit-file.js'
export {
  type EditOptions,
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
  FlagsLayer,
  Layer,
  Origin,
  SearchLayer,
  Setting,
  UserLayer,
} from './loader/types.js'
export { watchConfig } from './loader/watch.js'
export { parsePath } from './paths.js'
export { sampleConfig } from './sample.js'
export { describeConfig } from './settings.js'
export type { FileFormat, FormatPackage } from './types.js'
