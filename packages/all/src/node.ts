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
