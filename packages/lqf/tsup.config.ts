import { format } from '../../tsup.base'

export default format('src/index.ts')
