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

test.for(DESCRIBED)('%s is named wherever it cannot be derived', async (name) => {
  const { syntax } = await import(join(ROOT, 'packages', name, 'src/descriptor.ts'))
  const extensions = `${syntax.extensions}`
  const places = {
    'all/package.json': manifestOf('all').dependencies[`@cfg/${name}`] === 'workspace:*',
    'all/src/index.ts': name in all,
    'all/src/formats.ts': `${all.formats[syntax.name]?.extensions}` === extensions,
    'all/src/descriptors.ts': parts[name]?.syntax === syntax,
    'grammars/src': `${{ ...grammars }[name]?.fileTypes.map((type) => `.${type}`)}` === extensions,
    'vscode/src/languages.ts': name in LANGUAGES,
    'playground/src/examples.ts': name in EXAMPLES,
    'unplugin/types/client.d.cts': syntax.extensions.every((one) =>
      read('packages/unplugin/types/client.d.cts').includes(`'*${one}'`),
    ),
    'bench/src/data.ts': datasets('records', 100).some(({ formats }) => formats.includes(name)),
    '../README.md': read('README.md').includes(`packages/${name})`),
  }
  expect(Object.keys(places).filter((file) => !places[file])).toEqual([])
})

test.for(DESCRIBED.filter((name) => name !== 'onefig'))('%s uses only the kit of core', (name) => {
  const folder = `packages/${name}/src`
  const text = fs
    .readdirSync(join(ROOT, folder))
    .map((file) => read(`${folder}/${file}`))
    .join('')
  expect(new Set(text.match(/(?<=from ')[^.][^']*/g))).toEqual(
    new Set(['@cfg/core', '@cfg/core/internal-kit']),
  )
})
