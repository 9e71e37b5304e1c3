// For the cfg packages alone: `cfg` prints, fails and exits as `onefig` does.

export {
  markFailed,
  print,
  printError,
  runCommand,
  showError,
  showWarning,
} from './command/terminal.js'
