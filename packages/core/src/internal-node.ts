// Files and the terminal, for the cfg packages alone. It changes without notice.

export { encodeText } from './node/encode.js'
export { attempt, isRunning, processInfo, sweep } from './node/leftovers.js'
export { withLock, withLockSync } from './node/lock.js'
export {
  besideFile,
  errnoOf,
  fileError,
  fileResolver,
  onFile,
  readBytes,
  readBytesSync,
  readIfThere,
} from './node/read.js'
export { saveBytes, writeEdited } from './node/save.js'
export { plainTarget, realTarget } from './node/target.js'
export {
  markFailed,
  print,
  printError,
  runCommand,
  showError,
  showWarning,
} from './node/terminal.js'
export { type Access, putFile, temporaryBeside } from './node/write.js'
