import fs from 'node:fs'
import { command, library } from '../../tsup.base'

const EVERYTHING = [/^(?!node:)/]

/** Copies the packages' types, linked by path. Bundling them breaks the umbrella's namespaces. */
async function copyTypes(): Promise<void> {
  const { dependencies } = JSON.parse(fs.readFileSync('../all/package.json', 'utf8'))
  for (const name of ['all', ...Object.keys(dependencies).map((key) => key.replace('@cfg/', ''))]) {
    fs.mkdirSync(`dist/types/${name}`, { recursive: true })
    for (const file of fs.readdirSync(`../${name}/dist`).filter((one) => /\.d\.c?ts$/.test(one))) {
      const extension = file.endsWith('cts') ? 'cjs' : 'js'
      const text = fs
        .readFileSync(`../${name}/dist/${file}`, 'utf8')
        .replace(
          /'@cfg\/(\w+)(?:\/([\w-]+))?'/g,
          (_, other, entry = 'index') => `'../${other}/${entry}.${extension}'`,
        )
      fs.writeFileSync(`dist/types/${name}/${file}`, text)
    }
  }
}

export default [
  {
    ...library('src/index.ts', 'src/node.ts'),
    clean: ['!cfg.cjs', '!onefig.cjs'],
    noExternal: EVERYTHING,
    dts: false,
    onSuccess: copyTypes,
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
