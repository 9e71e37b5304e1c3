import { format } from '../build/src/index'
import { droppingUnused } from '../build/src/unused'

const base = format('src/index.ts', 'src/internal.ts')

export default {
  ...base,
  esbuildPlugins: [droppingUnused(/js-yaml[^/\\]*\.m?js$/), ...(base.esbuildPlugins ?? [])],
}
