import { format } from '../build/src/index'

export default format('src/index.ts', 'src/internal.ts')
