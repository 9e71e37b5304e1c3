import { command } from '../../tsup.base'

export default { ...command('src/bin.ts'), clean: true }
