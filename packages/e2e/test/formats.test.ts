import fs from 'node:fs'
import { join } from 'node:path'
import * as all from '@cfg/all'
import { parts } from '@cfg/all/internal'
import * as grammars from '@cfg/grammars'
import { expect, test } from 'vitest'
import { datasets } from '../../bench/src/data'
import { EXAMPLES } from '../../playground/src/examples'
import { LANGUAGES } from '../../vscode/src/languages'
import { manifestOf, PUBLIC, ROOT } from './repository'

const read = (file) => fs.readFileSync(join(ROOT, file), 'utf8')

/** A package with a descriptor is a format. */
const DESCRIBED = PUBLIC.filter(
  (name) => name !== 'core' && fs.existsSync(join(ROOT, 'packages', name, 'src/descriptor.ts')),
)

/** These stand outside the umbrella. Each has what its reader takes from elsewhere. */
const COMMON = { yaml: ['js-yaml'], toml: [], json: ['jsonc-parser'] }

/** From the lowest up. */
const ROWS = [
  ['core'],
  ['config', ...DESCRIBED.filter((name) => name !== 'onefig')],
  ['onefig'],
  ['all'],
  ['interop'],
  ['language-server', 'grammars'],
  ['cli', 'unplugin', 'vscode', 'playground'],
]
const rowOf = (name) => ROWS.findIndex((row) => row.includes(name))

function importsOf(name) {
  const folder = `packages/${name}/src`
  const files = fs.readdirSync(join(ROOT, folder), { recursive: true })
  const text = files.flatMap((file) => (file.endsWith('.ts') ? read(`${folder}/${file}`) : []))
  return [
    ...new Set(text.join('').match(/(?<=^(?:import|export|\}).* from '|import\(')[^.'][^']*/gm)),
  ]
}

test.for([...new Set([...PUBLIC, ...ROWS.flat()])])('%s imports only from below', (name) => {
  const ours = [...importsOf(name), ...Object.keys(manifestOf(name).dependencies ?? {})].flatMap(
    (path) => /^@cfg\/([\w-]+)/.exec(path)?.[1] ?? [],
  )
  expect(rowOf(name)).toBeGreaterThanOrEqual(0)
  expect(ours.filter((other) => !(rowOf(other) >= 0 && rowOf(other) < rowOf(name)))).toEqual([])
})

test.for(DESCRIBED.filter((name) => !(name in COMMON)))(
  '%s is named wherever it cannot be derived',
  async (name) => {
    const { syntax } = await import(join(ROOT, 'packages', name, 'src/descriptor.ts'))
    const extensions = `${syntax.extensions}`
    const places = {
      'all/package.json': manifestOf('all').dependencies[`@cfg/${name}`] === 'workspace:*',
      'all/src/index.ts': name in all,
      'all/src/formats.ts': `${all.formats[syntax.name]?.extensions}` === extensions,
      'all/src/descriptors.ts': parts[name]?.syntax === syntax,
      'grammars/src':
        `${{ ...grammars }[name]?.fileTypes.map((type) => `.${type}`)}` === extensions,
      'vscode/src/languages.ts': name in LANGUAGES,
      'playground/src/examples.ts': name in EXAMPLES,
      'unplugin/types/client.d.cts': syntax.extensions.every((one) =>
        read('packages/unplugin/types/client.d.cts').includes(`'*${one}'`),
      ),
      'bench/src/data.ts': datasets('records', 100).some(({ formats }) => formats.includes(name)),
      '../README.md': read('README.md').includes(`packages/${name})`),
    }
    expect(Object.keys(places).filter((file) => !places[file])).toEqual([])
  },
)

test.for(DESCRIBED.filter((name) => name !== 'onefig'))('%s uses only the kit of core', (name) => {
  expect(importsOf(name).sort()).toEqual([
    '@cfg/core',
    '@cfg/core/internal-kit',
    ...(COMMON[name] ?? []),
  ])
})
