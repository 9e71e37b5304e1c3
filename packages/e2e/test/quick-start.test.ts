import fs from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { scratch } from '@cfg/testkit'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { FORMATS, ROOT, run } from './repository'

// Node's `import` gets a build of its own, so these run in Node itself, by package name.

const FROM = join(ROOT, 'packages/bench')
const OUTSIDE_UMBRELLA = ['yaml', 'toml', 'json', 'config']
const node = (code, cwd = FROM) =>
  JSON.parse(run(cwd, process.execPath, ['--input-type=module', '-e', code]))

test.for([...FORMATS, ...OUTSIDE_UMBRELLA, 'all/node'])(
  '@cfg/%s starts from one file, with every export',
  (name) => {
    const [file, names, loaded] = node(`import { createRequire } from 'node:module'
    import * as entry from '@cfg/${name}'
    const { cache } = createRequire(import.meta.url)
    console.log(JSON.stringify([import.meta.resolve('@cfg/${name}'), Object.keys(entry), Object.keys(cache)]))`)
    expect([file, loaded]).toEqual([expect.stringMatching(/quick-start\.js$/), []])
    const whole = createRequire(join(FROM, 'package.json'))(`@cfg/${name}`)
    expect(names).toEqual(Object.keys(whole).sort())
  },
)

test.for([...FORMATS, ...OUTSIDE_UMBRELLA, 'all'])(
  'Bun can take the quick start of %s as it is',
  (name) => {
    const code = fs.readFileSync(join(ROOT, 'packages', name, 'dist/quick-start.js'), 'utf8')
    expect([code.split('\n', 1)[0], code.match(/[^\n -~]/g)]).toEqual(['// @bun', null])
  },
)

test.for(FORMATS)('the rest of %s loads at its first call', (name) => {
  const [data, isSame, issues] = node(`import * as own from '@cfg/${name}'
    const path = ${name === 'mico' ? "['b']" : "['a', 'b']"}
    const text = own.stringify(path.reduceRight((value, key) => ({ [key]: value }), 'c'))
    const edited = own.parseDocument(text).set(path, 'd').toString()
    console.log(JSON.stringify([own.parse(edited), own.format(text) === text, own.diagnose(text, { maxSize: 1 })]))`)
  expect([data.a ?? data, isSame, issues]).toMatchObject([
    { b: 'd' },
    true,
    [{ code: 'too-large' }],
  ])
})

test('one copy of core knows the nodes of another', () => {
  expect(
    node(
      `import { toData, toSource } from '@cfg/core/internal-kit'
      import { createRequire } from 'node:module'
      const require = createRequire(import.meta.url)
      const tree = require('@cfg/core/internal-kit').readTree(require('@cfg/scfg/internal').syntax.read, toSource('a b\\na c', {}), {})
      console.log(JSON.stringify(toData(tree)))`,
      join(ROOT, 'packages/all'),
    ),
  ).toEqual({ a: [['b'], ['c']] })
})

const ACROSS_ENTRIES = `
import { CfgError, nestedtext, onefig } from '@cfg/all'
import { editFile, loadConfigSync, loadFileSync, saveFile } from '@cfg/all/node'
const thrown = (work) => { try { work() } catch (error) { return error } }
const schema = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } }
export async function main(folder) {
  const [nf, nt] = [folder + '/a.nf', folder + '/bad.nt']
  await saveFile(nf, { a: new onefig.Reference('x.y') })
  await editFile(nf, (document) => document.set(['b'], new onefig.Raw('1')))
  const { a, b } = loadFileSync(nf)
  const errors = [
    thrown(() => loadFileSync(nt)),
    thrown(() => loadConfigSync({ schema, layers: [nt] })),
    thrown(() => nestedtext.parseDocument('a: 1\\noops')),
    new CfgError(nestedtext.diagnose('a: 1\\noops')),
  ]
  console.log(JSON.stringify({
    classes: [a instanceof onefig.Reference, b instanceof onefig.Raw, ...errors.map((error) => error instanceof CfgError)],
    quoted: errors.map((error) => error.report().includes('2 | oops')),
    stack: errors[0].stack,
  }))
}`
const SEEN = {
  classes: Array(6).fill(true),
  quoted: Array(4).fill(true),
  stack: expect.stringMatching(/at readDict /),
}
const BAD = { 'bad.nt': 'a: 1\noops' }

test('classes, reports and stack traces hold across entries', () => {
  expect(node(`${ACROSS_ENTRIES}; await main(${JSON.stringify(scratch(BAD))})`)).toEqual(SEEN)
})

test.for(['esm', 'cjs'])('a %s bundle that ignores the module condition works alone', (format) => {
  const folder = scratch(BAD)
  const name = format === 'esm' ? 'app.mjs' : 'app.cjs'
  const { metafile } = buildSync({
    stdin: { contents: `${ACROSS_ENTRIES}; main('.')`, resolveDir: FROM },
    outfile: join(folder, name),
    bundle: true,
    platform: 'node',
    format,
    conditions: [],
    metafile: true,
    logLevel: 'error',
  })
  expect(Object.keys(metafile.inputs).join()).toContain('quick-start')
  expect(JSON.parse(run(folder, process.execPath, [name]))).toEqual(SEEN)
})

test("tree-shaking keeps the search that joins a writer's pieces", () => {
  expect(fs.readFileSync(join(ROOT, 'packages/sml/dist/quick-start.js'), 'utf8')).toMatch(
    /ANYTHING\.\s*test/,
  )
})

test('a bundle for Node drops the formats that it does not use', () => {
  const { metafile } = buildSync({
    stdin: {
      contents: "import { nestedtext } from '@cfg/all'; nestedtext.parse('')",
      resolveDir: FROM,
    },
    bundle: true,
    platform: 'node',
    metafile: true,
    write: false,
  })
  const kept = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([path, { bytesInOutput }]) => bytesInOutput && !/core|all|stdin/.test(path))
    .map(([path]) => path)
  expect(kept.sort()).toEqual([
    expect.stringMatching(/nestedtext.dist.chunk-\w+\.js$/),
    expect.stringMatching(/nestedtext.dist.index.js$/),
  ])
})
