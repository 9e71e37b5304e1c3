import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { describeWith, scratch } from '@cfg/testkit'
import { buildSync } from 'esbuild'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ROOT, run, tool } from './repository'

// RUNTIMES has a folder for each Node, and the npm packages of the other programs.
describeWith('RUNTIMES', 'the packed packages', (runtimes) => {
  const program = (name) => join(runtimes, 'node_modules/.bin', name)
  const nodeOf = (version) =>
    version === 'this' ? process.execPath : join(runtimes, `node${version}/bin/node`)
  const QUIET = {
    DENO_NO_UPDATE_CHECK: '1',
    DO_NOT_TRACK: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    YARN_ENABLE_TELEMETRY: '0',
  }
  const CURRENT = { ...QUIET, PATH: `${runtimes}/node24/bin:${process.env.PATH}` }
  let app = ''
  const tarball = (name) => join(app, `tarballs/cfg-${name}.tgz`)
  const write = (files) => {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(join(app, name, '..'), { recursive: true })
      fs.writeFileSync(join(app, name), text)
    }
  }

  beforeAll(() => {
    // Inside that folder, so that Next.js and Jest find themselves.
    app = fs.mkdtempSync(join(runtimes, 'app-'))
    write({ 'package.json': '{}', 'a.nt': 'port: 80\n' })
    run(app, process.execPath, [join(ROOT, 'packages/build/tarballs.mjs')])
    run(app, 'npm', [
      'install',
      '--no-audit',
      '--no-fund',
      ...['all', 'interop', 'cli', 'onefig', 'unplugin'].map(tarball),
    ])
    fs.cpSync(new URL('portable', import.meta.url), app, { recursive: true })
  }, 300_000)
  afterAll(() => fs.rmSync(app, { recursive: true }))

  /** Two processes edit one file at once. */
  async function checkFiles(commandFor) {
    const folder = fs.realpathSync(scratch({ 'count.nt': '# Kept.\ncount: 0\n' }))
    const file = join(folder, 'count.nt')
    fs.chmodSync(file, 0o640)
    const reader = fs.openSync(file)
    const [command, ...args] = commandFor(folder)
    const start = () =>
      promisify(execFile)(command, [...args, folder], {
        cwd: app,
        env: { ...process.env, ...QUIET },
      })
    expect((await Promise.all([start(), start()])).map(({ stdout }) => stdout)).toEqual([
      '7\n',
      '7\n',
    ])
    expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual([
      '# Kept.\ncount: 20\n',
      0o640,
    ])
    // Whoever had the file open still sees all of the old one.
    expect([fs.readFileSync(reader, 'utf8'), fs.readdirSync(folder)]).toEqual([
      '# Kept.\ncount: 0\n',
      ['count.nt'],
    ])
    fs.closeSync(reader)
  }

  test.for(['this', 22, 24, 26])('the API and both commands work on Node %s', async (version) => {
    await checkFiles(() => [nodeOf(version), 'files.mjs'])
    const command = (name, ...args) =>
      run(app, nodeOf(version), [`node_modules/.bin/${name}`, ...args], { HOME: scratch() })
    expect(command('cfg', 'convert', 'a.nt', '--to', 'toml')).toBe('port = "80"\n')
    expect(command('onefig', 'test')).toMatch(/onefig works/)
  })

  test.for([22, 24, 26])("Node %s saves with access to the config's folder alone", (version) =>
    checkFiles((folder) => [
      nodeOf(version),
      '--permission',
      `--allow-fs-read=${app}`,
      `--allow-fs-read=${folder}`,
      `--allow-fs-write=${folder}`,
      'files.mjs',
    ]),
  )
  test('Bun', () => checkFiles(() => [program('bun'), 'files.mjs']))
  test('Deno', () => checkFiles(() => [program('deno'), 'run', '-A', 'files.mjs']))
  test("Deno saves with access to the config's folder alone", () =>
    checkFiles((folder) => [
      program('deno'),
      'run',
      `--allow-read=${folder}`,
      `--allow-write=${folder}`,
      'files.mjs',
    ]))

  test('workerd', () => {
    const contents =
      "import { checkApi, same } from './api.mjs'; export default { async test() { same(await checkApi(), 7) } }"
    buildSync({
      stdin: { contents, resolveDir: app },
      bundle: true,
      format: 'esm',
      conditions: ['workerd'],
      outfile: join(app, 'worker.js'),
      logLevel: 'error',
    })
    write({
      'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [(name = "main", worker = (
          modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "2025-01-01"))]);`,
    })
    expect(run(app, 'sh', ['-c', `${program('workerd')} test worker.capnp 2>&1`])).toMatch(/PASS/)
  })

  test('Jest with jsdom', () => {
    buildSync({
      entryPoints: [join(app, 'api.mjs')],
      format: 'cjs',
      outfile: join(app, 'jest/api.js'),
    })
    write({
      'jest/a.test.js': `test('api', async () => expect(await require('./api').checkApi()).toBe(7))
        test('files', async () => {
          const { editFile, loadFileSync } = require('@cfg/all/node')
          await editFile('jest/a.nt', (document) => document.set(['a'], 'é'))
          expect(loadFileSync('jest/a.nt')).toEqual({ a: 'é' })
        })`,
      'jest/a.nt': 'a: 1\n',
    })
    run(app, program('jest'), ['--env=jsdom', '--transform={}', 'jest/'], CURRENT)
  })

  // Projects name these conditions to get the builds for browsers, or those for Node.
  test.for(['browser', 'node'])('Jest with jsdom, on ES modules for %s', (condition) => {
    write({
      'modules/a.test.mjs': `import { editFile, loadFileSync } from '@cfg/all/node'
        test('files', async () => {
          expect(loadFileSync('modules/a.nt')).toEqual({ a: '1' })
          await editFile('modules/a.nt', (document) => document.set(['a'], 'é'))
          expect(loadFileSync('modules/a.nt')).toEqual({ a: 'é' })
        })`,
      'modules/b.test.mjs': `import { checkApi } from '../api.mjs'
        test('api', async () => expect(await checkApi()).toBe(7))`,
      'modules/c.test.mjs': `import { loads } from '@cfg/nestedtext'
        test('bad bytes', () => expect(() => loads(Uint8Array.of(97, 255))).toThrow('invalid start byte'))`,
      'modules/a.nt': 'a: 1\n',
    })
    const options = JSON.stringify({ customExportConditions: [condition] })
    run(
      app,
      program('jest'),
      ['--env=jsdom', `--testEnvironmentOptions=${options}`, '--transform={}', 'modules/'],
      { ...CURRENT, NODE_OPTIONS: '--experimental-vm-modules' },
    )
  })

  test.for([
    ['ncc', (out) => ['build', 'late.mjs', '-o', out, '--no-cache'], 'index.mjs'],
    [
      'rolldown',
      (out) => ['late.mjs', '-p', 'node', '-d', out, '--entryFileNames', 'index.mjs'],
      'index.mjs',
    ],
    [
      'bun',
      (out) => ['build', 'late.mjs', '--target=node', `--outfile=${out}/index.mjs`],
      'index.mjs',
    ],
  ])('a bundle by %s works with no packages beside it', async ([name, argsFor, file]) => {
    const out = fs.mkdtempSync(join(tmpdir(), 'cfg-bundle-'))
    write({ 'late.mjs': "import './files.mjs'" })
    run(app, program(name), argsFor(out), CURRENT)
    await checkFiles(() => [process.execPath, join(out, file)])
    fs.rmSync(out, { recursive: true })
  })

  test.for([
    ['webpack', join(ROOT, 'packages/unplugin/node_modules/webpack')],
    ['Rspack', '@rspack/core'],
  ])('%s gives the file itself for ?raw, ?url and new URL', ([name, module]) => {
    write({
      'assets.js': `import data from './a.nt'; import raw from './a.nt?raw'; import url from './a.nt?url'
        import { nestedtext } from '@cfg/all'
        const read = (path) => __non_webpack_require__('fs').readFileSync(path.split?.('?')[0] ?? path, 'utf8')
        console.log(JSON.stringify([data, raw, read(url), read(new URL('./a.nt', import.meta.url)), nestedtext.parseDocument(raw).get()]))`,
      'bundle.cjs': `const bundler = require(${JSON.stringify(module)})
        const config = { mode: 'development', target: 'node', entry: './assets.js', output: { path: __dirname + '/${name}', publicPath: '' },
          plugins: [require('@cfg/unplugin/webpack')()] }
        ;(bundler.rspack ?? bundler)(config, (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString() })`,
    })
    run(app, nodeOf(24), ['bundle.cjs'])
    const [data, text] = [{ port: '80' }, 'port: 80\n']
    expect(JSON.parse(run(join(app, name), process.execPath, ['main.js']))).toEqual([
      data,
      text,
      text,
      text,
      data,
    ])
  })

  test('Next.js builds with the plain loader under Turbopack', { timeout: 300_000 }, () => {
    write({
      'next.config.js': `module.exports = { turbopack: { root: ${JSON.stringify(runtimes)}, rules: { '*.nt': { loaders: ['@cfg/unplugin/loader'], as: '*.js' } } } }`,
      'pages/index.js':
        "import config from '../a.nt'; export default () => <p>{'port ' + config.port}</p>",
    })
    run(app, program('next'), ['build'], CURRENT)
    expect(fs.readFileSync(join(app, '.next/server/pages/index.html'), 'utf8')).toContain(
      '<p>port 80</p>',
    )
  })

  test.for([
    ['npm 12', () => program('npm'), 'install', ['node']],
    ['pnpm', () => tool('pnpm'), 'add', ['node']],
    ['Yarn', () => program('yarn'), 'add', [program('yarn'), 'node']],
    ['Bun', () => program('bun'), 'add', ['node']],
  ])(
    'the tarballs install with %s',
    { timeout: 300_000 },
    ([, manager, verb, [node, ...flags]]) => {
      const names = ['all', 'scfg', 'interop', 'unplugin']
      const folder = scratch({
        'package.json': '{}',
        'a.mjs': `import { lqf } from '@cfg/all'; import { parseDocument } from '@cfg/scfg'
        import { yaml } from '@cfg/interop/yaml'; import cfg from '@cfg/unplugin/vite'
        console.log(JSON.stringify([lqf.parse('> a'), parseDocument('a b').get(), typeof yaml, cfg().name]))`,
      })
      const registry = run(ROOT, 'npm', ['config', 'get', 'registry']).trim()
      const env = {
        ...CURRENT,
        YARN_NPM_REGISTRY_SERVER: registry,
        YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
        YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
      }
      run(
        folder,
        manager(),
        [verb, ...names.map((name) => `@cfg/${name}@file:${tarball(name)}`)],
        env,
      )
      expect(JSON.parse(run(folder, node, [...flags, 'a.mjs'], env))).toEqual([
        { a: {} },
        { a: 'b' },
        'object',
        'cfg',
      ])
    },
  )
})
