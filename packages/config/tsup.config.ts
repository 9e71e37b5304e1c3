import { library } from '../build/src/index'
import { NOT_FOR_LOADING, quickStart } from '../build/src/quick-start'

export default {
  ...library('src/index.ts'),
  onSuccess: () =>
    quickStart({
      './dist/index.js': { names: NOT_FOR_LOADING, from: '$load_index()' },
    }),
}
