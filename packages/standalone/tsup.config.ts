import fs from 'node:fs'
import { command, library, SELF_CONTAINED } from '../build/src/index'
import { keepingLicences } from '../build/src/licences'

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

/** The language server is a file of its own, so that no other command has to read it. */
const serverApart = {
  name: 'server-apart',
  setup(build): void {
    build.onResolve({ filter: /^@cfg\/language-server/ }, () => ({
      path: './server.cjs',
      external: true,
    }))
  },
}

export default [
  {
    ...library('src/index.ts', 'src/node.ts'),
    clean: ['!cfg.cjs', '!onefig.cjs', '!server.cjs'],
    noExternal: EVERYTHING,
    dts: false,
    async onSuccess(): Promise<void> {
      await copyTypes()
      // It needs only the builds of index and node beside it.
      fs.copyFileSync('../all/dist/quick-start.js', 'dist/quick-start.js')
    },
  },
  {
    ...command({ cfg: '../cli/dist/bin.cjs', onefig: '../onefig/dist/bin.cjs' }),
    ...SELF_CONTAINED,
    esbuildPlugins: [serverApart, keepingLicences],
  },
  { ...command({ server: '../language-server/dist/node.cjs' }), ...SELF_CONTAINED },
]
