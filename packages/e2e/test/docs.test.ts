import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { scratch } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { PUBLIC, ROOT, run, tool } from './repository'

// A page's blocks run in order, in one folder:
//   ```kind name.ext   is saved as that file;
//   ```js              runs as a module, and must print the ```text block that follows, if one does;
//   ```console         runs its `$ ` lines, which must print the other lines.

const PAGES = [
  'README.md',
  ...fs
    .readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...PUBLIC.map((name) => `packages/${name}/README.md`),
]

const read = (page) => fs.readFileSync(join(ROOT, page), 'utf8')

/** A folder in which the built packages and the schema libraries are installed. */
function application() {
  const modules = join(scratch(), 'node_modules')
  const link = (from, name) => {
    fs.mkdirSync(dirname(join(modules, name)), { recursive: true })
    fs.symlinkSync(join(ROOT, from), join(modules, name))
  }
  for (const name of PUBLIC) link(`packages/${name}`, `@cfg/${name}`)
  for (const name of ['zod', 'arktype', 'valibot', '@valibot', '@types', 'typescript'])
    link(`node_modules/${name}`, name)
  link('node_modules/typescript/bin/tsc', '.bin/tsc')
  link('packages/cli/dist/bin.cjs', '.bin/cfg')
  link('packages/onefig/dist/bin.cjs', '.bin/onefig')
  return dirname(modules)
}

test.for(PAGES.filter((page) => /^```(js|console)$/m.test(read(page))))(
  'the examples of %s',
  (page) => {
    const cwd = application()
    const env = { HOME: cwd, PATH: `${cwd}/node_modules/.bin:${process.env.PATH}` }
    const blocks = [...read(page).matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)]
    for (const [index, [, kind, file, body]] of blocks.entries()) {
      if (file) fs.writeFileSync(join(cwd, file), body)
      else if (kind === 'js') {
        const options = { cwd, env, input: body, encoding: 'utf8' }
        const { status, stdout, stderr } = spawnSync(
          process.execPath,
          ['--input-type=module'],
          options,
        )
        const shown = blocks[index + 1]?.[1] === 'text' ? blocks[index + 1][3] : ''
        expect([status, stderr, stdout.trimEnd()], body).toEqual([0, '', shown.trimEnd()])
      } else if (kind === 'console') {
        for (const [, line, shown] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          const { stdout } = spawnSync('sh', ['-c', `exec 2>&1; ${line}`], {
            cwd,
            env,
            encoding: 'utf8',
          })
          expect(stdout.replaceAll(cwd, '/home/you'), line).toBe(shown)
        }
      }
    }
  },
)

test.for(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, link]) => link)
  expect(links.filter((link) => !fs.existsSync(join(ROOT, dirname(page), link)))).toEqual([])
})

test('every error code is documented', () => {
  const union = read('packages/e2e/api/core.txt').match(/^type ErrorCode = (.*)/m)[1]
  const documented = read('docs/errors.md').match(/(?<=^\| `)[a-z-]+(?=` \|)/gm)
  expect(documented).toEqual(expect.arrayContaining(union.match(/[a-z-]+/g)))
})

test('the reference is what `pnpm reference` writes', { timeout: 300_000 }, () => {
  const out = scratch()
  run(join(ROOT, 'packages/e2e'), tool('typedoc', 'packages/e2e'), ['--out', out])
  const pagesIn = (folder) =>
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')])
  expect(pagesIn(join(ROOT, 'docs/reference'))).toEqual(pagesIn(out))
})
