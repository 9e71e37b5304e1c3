import { createRequire } from 'node:module'
import { library } from '../build/src/index'
import { keepingLicences } from '../build/src/licences'
import { quickStart } from '../build/src/quick-start'

const base = library(
  ...['yaml', 'toml', 'json', 'json-schema', 'internal'].map((name) => `src/${name}.ts`),
)
const yaml = createRequire(import.meta.url)
  .resolve('yaml/package.json')
  .replace('package.json', 'browser/index.js')

// Each foreign library is a chunk of its own, which loads only when it is needed. yaml is inside
// its chunk, since finding its seventy files takes longer than reading a config with them.
export default {
  ...base,
  onSuccess: () => quickStart({}, './dist/yaml.js'),
  plugins: [
    ...(base.plugins ?? []),
    // Node's `import` scans a CommonJS file for its exports first, which takes as long again.
    {
      name: 'requiring',
      renderChunk(code) {
        if (this.format !== 'cjs') return undefined
        return {
          code: code.replace(/import\((".+?")\)/g, 'Promise.resolve().then(() => require($1))'),
        }
      },
    },
  ],
  esbuildPlugins: [keepingLicences],
  esbuildOptions(options, context): void {
    base.esbuildOptions?.(options, context)
    options.alias = { yaml }
  },
} satisfies typeof base
