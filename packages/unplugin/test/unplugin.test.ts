import fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { formats, onefig } from '@cfg/all'
import { scratch } from '@cfg/testkit'
import cfg from '@cfg/unplugin/vite'
import { createServer } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { Reader } from '../src/read'
import { BUNDLERS } from './bundlers.js'

const project = (file, files) =>
  fs.realpathSync(scratch({ 'main.js': `export { default } from './${file}'`, ...files }))
const codeIn = (folder) => fs.readFileSync(join(folder, 'out/main.cjs'), 'utf8')
const schemaOf = (type) => JSON.stringify({ properties: { port: { type } } })

function built(folder) {
  const module = { exports: {} }
  new Function('module', 'exports', codeIn(folder))(module, module.exports)
  return module.exports.default
}

describe.for(Object.keys(BUNDLERS))('%s', (name) => {
  const { build, watch } = BUNDLERS[name]
  async function imported(file, files, options) {
    const folder = project(file, files)
    await build(folder, options)
    return built(folder)
  }

  test('imports all seven formats, with no parser', async () => {
    const all = Object.values(formats)
    const dataOf = (format) => (format.name === 'mico' ? { a: 'mico' } : { a: { b: format.name } })
    const folder = project('', {
      ...Object.fromEntries(
        all.map((format) => [`x${format.extensions[0]}`, format.stringify(dataOf(format))]),
      ),
      'main.js': `${all.map(({ name, extensions }) => `import ${name} from './x${extensions[0]}'`).join('\n')}
        export default [${all.map(({ name }) => name)}]`,
    })
    expect(await build(folder)).toEqual([])
    expect(built(folder)).toEqual(all.map(dataOf))
    expect(codeIn(folder).length).toBeLessThan(1500)
  })

  test('data stays data', async () => {
    const texts = [
      '</script>',
      '`${x}`',
      '\u2028\\"',
      'import.meta.url',
      'process.env.NODE_ENV',
      "require('x')",
      '*/',
    ]
    const text = `__proto__ = { polluted = true, __proto__ = 1 }
      big = 123456789012345678901234567890
      zero = -0.0
      texts = ${JSON.stringify(texts)}
      "a b" = pkgs."x y"
      raw = </
        1 + 1
      \\>`
    const data = await imported('a.nf', { 'a.nf': text })
    const expected = onefig.parse(text)
    expect(Object.keys(data)).toEqual(Object.keys(expected))
    expect(Object.entries(data)[0][1]).toEqual(Object.entries(expected)[0][1])
    expect([data.polluted, data.big, data.zero, data.texts]).toEqual([
      undefined,
      123456789012345678901234567890n,
      -0,
      texts,
    ])
    expect([data['a b'] instanceof onefig.Reference, data.raw instanceof onefig.Raw]).toEqual([
      true,
      true,
    ])
    expect(onefig.stringify(data)).toBe(onefig.stringify(expected))
  })

  test('a schema converts, whoever names it', async () => {
    const files = { 'a.nt': 'port: 80', 's.json': schemaOf('integer') }
    const port = async (more, options) =>
      (await imported('a.nt', { ...files, ...more }, options)).port
    const line = { 'a.nt': '#:schema s.json\nport: 80' }
    expect(await port({})).toBe('80')
    expect(await port(line)).toBe(80)
    expect(await port({ '.cfg.nt': 'schemas:\n  *.nt: s.json' })).toBe(80)
    expect(
      await port(line, { schema: join(scratch({ 's.json': schemaOf('string') }), 's.json') }),
    ).toBe('80')
    expect(await port({}, { schema: JSON.parse(schemaOf('number')) })).toBe(80)
    expect(await port({}, { schema: z.object({ port: z.bigint() }) })).toBe(80n)
  })

  test('include and a .cfg.nt bring in a file of any name', async () => {
    const files = { 'x.conf': 'a b', '.cfg.nt': 'formats:\n  x.conf: scfg' }
    expect(await imported('x.conf', files, { include: /\.conf$/ })).toEqual({ a: 'b' })
  })

  test.each([
    ['a.nt', { 'a.nt': 'a: 1\nb\nc: 1\nd' }, /a\.nt:2:1: .*a\.nt:4:1: /s],
    [
      'a.nt',
      { 'a.nt': '#:schema s.json\nport: x', 's.json': schemaOf('integer') },
      /a\.nt:2:7: port: expected a number/,
    ],
    ['a.nt', { 'a.nt': '#:schema s.mjs\n', 's.mjs': 'throw 1' }, /a\.nt:1:10: .*never run/],
    ['a.nf', { 'a.nf': 'import "b.nf"', 'b.nf': '\n\na = [' }, /b\.nf:3:\d+: /],
  ])('error %# has its file and line', async (file, files, message) => {
    await expect(imported(file, files)).rejects.toThrow(message)
  })

  test('a URL is a warning, and is not fetched', async () => {
    const folder = project('a.nt', { 'a.nt': '#:schema https://example.invalid/s.json\na: 1' })
    expect(await build(folder)).toEqual([expect.stringMatching(/a\.nt:1:10: .*fetched/)])
    expect(built(folder)).toEqual({ a: '1' })
  })

  test('a changed file, import or schema rebuilds, also after an error', async () => {
    const folder = project('a.nf', {
      'a.nf': '#:schema s.json\nimport "b.nf"',
      'b.nf': 'port = 1',
      's.json': schemaOf('integer'),
    })
    let last = null
    onTestFinished(await watch(folder, (errors) => (last = errors || built(folder))))
    const gives = (expected) =>
      vi.waitFor(() => expect(last).toEqual(expected), { timeout: 30_000 })
    async function save(file, text, expected) {
      // Watchers begin some time after a build ends.
      await sleep(500)
      fs.writeFileSync(join(folder, file), text)
      await gives(expected)
    }
    await gives({ port: 1 })
    await save('b.nf', 'port = 2', { port: 2 })
    await save('s.json', schemaOf('string'), expect.stringMatching(/b\.nf:1:8/))
    await save('b.nf', 'port = "3"', { port: '3' })
    await save('a.nf', 'import "c.nf"', expect.stringMatching(/cannot import c\.nf/))
    await save('c.nf', 'port = 4', { port: 4 })
  })
})

test("Vite's dev server follows imports, and leaves ?raw alone", async () => {
  const root = project('a.nf', { 'a.nf': 'import "b.nf"', 'b.nf': 'port = 1' })
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [cfg()],
    server: { middlewareMode: true, ws: false },
  })
  onTestFinished(() => server.close())
  const load = async (url) => (await server.ssrLoadModule(url)).default
  const served = async () => (await server.transformRequest('/a.nf')).code
  expect([await load('/main.js'), await load('/b.nf?raw')]).toEqual([{ port: 1 }, 'port = 1'])
  expect(await served()).toContain('"port":1')
  await sleep(500)
  fs.writeFileSync(join(root, 'b.nf'), 'port = 2')
  await vi.waitFor(async () => expect(await served()).toContain('"port":2'), { timeout: 30_000 })
  expect(await load('/main.js')).toEqual({ port: 2 })
})

test.for(['pin: hunter2', 'pin hunter2'])(
  'the report of %j quotes no writeOnly value',
  async (text) => {
    const reader = new Reader({
      schema: { properties: { pin: { type: 'integer', writeOnly: true } } },
    })
    const file = join(scratch({ 'a.nt': text }), 'a.nt')
    const error = await reader.read(file, { files: new Set(), notices: [] }).catch((one) => one)
    expect([error.location.line, error.report().includes('hunter2')]).toEqual([1, false])
  },
)
