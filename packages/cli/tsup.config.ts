import { command } from '../../tsup.base'

export default { ...command({ bin: 'src/bin.ts' }), clean: true }
