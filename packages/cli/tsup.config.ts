import { command } from '../build/src/index'

export default { ...command({ bin: 'src/bin.ts' }), clean: true }
