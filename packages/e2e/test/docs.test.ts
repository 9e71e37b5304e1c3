import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { scratch } from '@cfg/testkit'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { FORMATS, PUBLIC, ROOT } from './repository'

// A page's blocks run in order, in one folder:
//   ```kind name.ext   is saved as that file;
//   ```js              runs as a module, and must print the ```text block that follows, if one does;
//   ```ts              does the same, if a ```text block follows;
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

const STRICT = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: ['node'],
  skipLibCheck: true,
}

function blocksOf(page) {
  const found = [...read(page).matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)]
  return found.map(([, kind, file, body], index) => {
    const shown = found[index + 1]?.[1] === 'text' ? found[index + 1][3] : ''
    return { kind, file, body, shown, runs: !file && (kind === 'js' || (kind === 'ts' && !!shown)) }
  })
}

test('every example compiles as strict TypeScript', () => {
  const root = application()
  const files = PAGES.flatMap((page) => {
    const folder = join(root, page.replaceAll('/', '-'))
    fs.mkdirSync(folder)
    fs.writeFileSync(join(folder, 'package.json'), '{"type": "module"}')
    return blocksOf(page).flatMap(({ kind, file, body, runs }, index) => {
      if (!runs && !(file && /^[jt]s$/.test(kind))) return []
      const path = join(folder, (file || `${index}.js`).replace(/js$/, 'ts'))
      fs.writeFileSync(path, body)
      return path
    })
  })
  expect(files).toContain(join(root, 'packages-scfg-README.md/1.ts'))
  const host = { ...ts.createCompilerHost(STRICT), getCurrentDirectory: () => root }
  const program = ts.createProgram(files, STRICT, host)
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('')
})

test("each function's hover has an example, and says what it throws", async () => {
  const root = application()
  const entries = [...FORMATS, 'yaml', 'toml', 'json', 'config', 'all/node', 'onefig/node']
  const sources = new Map()
  for (const [index, entry] of entries.entries()) {
    const [folder, file = 'index'] = entry.split('/')
    const exported = await import(join(ROOT, `packages/${folder}/dist/${file}.js`))
    const names = Object.keys(exported).filter(
      (name) => /^[a-z]/.test(name) && typeof exported[name] === 'function',
    )
    const calls = names.map((name) => `${name}('')\nall.${name}('')\n`).join('')
    sources.set(
      join(root, `${index}.mts`),
      `import * as all from '@cfg/${entry}'\nimport { ${names} } from '@cfg/${entry}'\n${calls}`,
    )
  }
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => root,
    getCompilationSettings: () => STRICT,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [...sources.keys()],
    getScriptVersion: () => '',
    getScriptSnapshot: (file) =>
      ts.ScriptSnapshot.fromString(sources.get(file) ?? ts.sys.readFile(file) ?? ''),
  })
  const lacking = [...sources].flatMap(([file, text], index) =>
    [...text.matchAll(/[\w.]+(?=\(''\))/g)].flatMap(({ 0: call, index: at }) => {
      const { tags = [] } = service.getQuickInfoAtPosition(file, at + call.length - 1)
      const has = (wanted) => tags.some(({ name }) => name === wanted)
      return has('example') && has('throws') ? [] : `${entries[index]}: ${call}`
    }),
  )
  expect(lacking).toEqual([])
})

test.for(['mjs', 'cjs'])(
  'an uncaught error shows its facts once, and no source, in .%s',
  (kind) => {
    const cwd = application()
    const start =
      kind === 'mjs'
        ? "import { parse } from '@cfg/nestedtext'"
        : "const { parse } = require('@cfg/nestedtext')"
    fs.writeFileSync(
      join(cwd, `main.${kind}`),
      `${start}\nparse('a: 1\\n  b: hunter2', { source: 'a.nt' })`,
    )
    const { stderr } = spawnSync(process.execPath, [`main.${kind}`], { cwd, encoding: 'utf8' })
    expect(stderr.trim()).toMatch(/^CfgError: a\.nt:2:1: invalid indentation\.\n {4}at /)
    expect(stderr.match(/hint: 'The item above/g)).toHaveLength(1)
    expect(stderr).not.toContain('hunter2')
  },
)

test.for(
  PAGES.filter((page) => blocksOf(page).some(({ kind, runs }) => runs || kind === 'console')),
)('the examples of %s', (page) => {
  const cwd = application()
  const env = { HOME: cwd, PATH: `${cwd}/node_modules/.bin:${process.env.PATH}` }
  for (const { kind, file, body, shown, runs } of blocksOf(page)) {
    if (file) fs.writeFileSync(join(cwd, file), body)
    else if (runs) {
      const input = ts.transpile(body, { module: ts.ModuleKind.ESNext, target: STRICT.target })
      const options = { cwd, env, input, encoding: 'utf8' }
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        ['--input-type=module'],
        options,
      )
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
})

test.for(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, link]) => link)
  expect(links.filter((link) => !fs.existsSync(join(ROOT, dirname(page), link)))).toEqual([])
})

test('every error code is documented', () => {
  const union = read('packages/e2e/api/core.txt').match(/^type ErrorCode = (.*)/m)[1]
  const documented = read('docs/errors.md').match(/(?<=^\| `)[a-z-]+(?=` \|)/gm)
  expect(documented).toEqual(expect.arrayContaining(union.match(/[a-z-]+/g)))
})
