import { library } from '../build/src/index'

export default library(
  'src/index.ts',
  'src/internal-kit.ts',
  'src/internal.ts',
  'src/internal-node.ts',
)
