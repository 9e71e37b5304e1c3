// For the cfg packages alone. Applications must not import this: it changes without notice.

export { runCommand, showError } from './files/command.js'
export { encodeText } from './files/encode.js'
export {
  besideFile,
  errnoOf,
  fileError,
  fileResolver,
  onFile,
  readBytes,
  readBytesSync,
} from './files/read.js'
export {
  realTarget,
  replaceFile,
  temporaryBeside,
  writeBytes,
} from './files/write.js'
