import { library } from '../../tsup.base'
import { keepingLicences } from '../../tsup.licences'

// Each foreign library is a chunk of its own, which loads only when it is needed.
export default { ...library('src/internal.ts'), splitting: true, esbuildPlugins: [keepingLicences] }
