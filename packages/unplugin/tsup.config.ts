import { library } from '../build/src/index'

const entries = ['index', 'vite', 'rollup', 'esbuild', 'webpack', 'loader'].map(
  (name) => `src/${name}.ts`,
)

// With cjsInterop, `require` gives a bundler's plugin itself, as webpack's configs expect.
// Tree-shaking would write the CommonJS in another form.
export default { ...library(...entries), cjsInterop: true, treeshake: false }
