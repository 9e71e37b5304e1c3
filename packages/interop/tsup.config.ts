import { library } from '../build/src/index'

const base = library(
  ...['yaml', 'toml', 'json', 'json-schema', 'internal', 'internal-node'].map(
    (name) => `src/${name}.ts`,
  ),
)

export default {
  ...base,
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
} satisfies typeof base
