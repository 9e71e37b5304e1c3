import { command, library } from '../../tsup.base'

const EVERYTHING = [/^(?!node:)/]

/** As files, the packages' types are bundled instead of imported. */
const TYPES = {
  '@cfg/core/internal': ['../core/dist/internal.d.ts'],
  '@cfg/all/node': ['../all/dist/node.d.ts'],
  '@cfg/*': ['../*/dist/index.d.ts'],
}

export default [
  {
    ...library('src/index.ts', 'src/node.ts'),
    clean: ['!cfg.cjs', '!onefig.cjs'],
    noExternal: EVERYTHING,
    dts: { compilerOptions: { baseUrl: '.', paths: TYPES } },
  },
  {
    ...command({ cfg: '../cli/dist/bin.cjs', onefig: '../onefig/dist/bin.cjs' }),
    noExternal: EVERYTHING,
    esbuildOptions(options: { mainFields?: string[] }): void {
      // jsonc-parser's main file is UMD, whose own requires a bundler cannot follow.
      options.mainFields = ['module', 'main']
    },
  },
]
