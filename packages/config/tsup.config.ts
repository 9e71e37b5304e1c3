import { library } from '../build/src/index'
import { quickStart } from '../build/src/quick-start'

export default {
  ...library('src/index.ts'),
  onSuccess: () =>
    quickStart({
      './dist/index.js': { names: ['saveFile', 'editFile', 'watchConfig'], from: '$load_index()' },
    }),
}
