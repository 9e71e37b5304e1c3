import { library } from '../build/src/index'
import { keepingLicences } from '../build/src/licences'

// The protocol's libraries are inside, since loading their many files took a quarter of the start.
const shared = { clean: false, esbuildPlugins: [keepingLicences] }

export default [
  {
    ...library('src/node.ts'),
    ...shared,
    // They are CommonJS, and require Node's own modules.
    banner: ({ format }) => ({
      js:
        format === 'esm'
          ? 'import { createRequire as $createRequire } from "node:module";\nconst require = $createRequire(process.execPath);'
          : '',
    }),
  },
  { ...library('src/worker.ts'), ...shared, platform: 'browser' },
]
