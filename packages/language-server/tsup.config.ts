import { library } from '../../tsup.base'

export default library('src/node.ts', 'src/worker.ts')
