import { compactFiles } from '../build/src/compact'
import { library } from '../build/src/index'

export default {
  ...library('src/index.ts', 'src/internal-kit.ts', 'src/internal.ts', 'src/internal-node.ts'),
  // Everyone installs core, so its ES modules give up their layout too.
  onSuccess: () => compactFiles(/^(chunk-|internal).*\.c?js$/),
}
