// For the cfg packages alone. Applications must not import this: it changes without notice.

export {
  markFailed,
  print,
  printError,
  runCommand,
  showError,
  showWarning,
} from './files/command.js'
export { encodeText } from './files/encode.js'
export { attempt, isRunning, processInfo, sweep } from './files/litter.js'
export { withLock, withLockSync } from './files/lock.js'
export {
  besideFile,
  errnoOf,
  fileError,
  fileResolver,
  onFile,
  readBytes,
  readBytesSync,
  readIfThere,
} from './files/read.js'
export { saveBytes, writeEdited } from './files/save.js'
export { plainTarget, realTarget } from './files/target.js'
export { type Access, putFile, temporaryBeside } from './files/write.js'
