import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describeWith, runBuilt, scratch } from '@cfg/testkit'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { FORMATS, manifestOf, PUBLIC, ROOT, run, scratchClone, tool } from './repository'

const NPM_FLAGS = ['--no-audit', '--no-fund', '--prefer-offline']

const node = (app, type, code) => run(app, process.execPath, [`--input-type=${type}`, '-e', code])

/** Compiles a program as ESM and CommonJS under both kinds of resolution, with no Node types. */
function checkTypes(app, program) {
  for (const file of ['use.mts', 'use.cts', 'use.ts']) fs.writeFileSync(join(app, file), program)
  const flags = ['--noEmit', '--strict', '--target', 'es2022']
  run(app, tool('tsc'), [...flags, '--module', 'node16', 'use.mts', 'use.cts'])
  run(app, tool('tsc'), [...flags, '--module', 'esnext', '--moduleResolution', 'bundler', 'use.ts'])
}

/** The umbrella and both commands, however they were installed. */
function checkEverything(app, umbrella) {
  fs.writeFileSync(join(app, 'a.nt'), 'port: 80\n')
  const body =
    "console.log(all.formatOf('a.nt').name, all.sml.parse('a:'), files.loadFileSync('a.nt'))"
  const expected = "nestedtext { a: {} } { port: '80' }\n"
  expect(
    node(
      app,
      'module',
      `import * as all from '${umbrella}'; import * as files from '${umbrella}/node'; ${body}`,
    ),
  ).toBe(expected)
  expect(
    node(
      app,
      'commonjs',
      `const all = require('${umbrella}'), files = require('${umbrella}/node'); ${body}`,
    ),
  ).toBe(expected)
  checkTypes(
    app,
    `import { lqf, type Value } from '${umbrella}'
    import { loadFileSync } from '${umbrella}/node'
    export const data: [lqf.Data, Value] = [lqf.parse(''), loadFileSync('a.nt')]
    // @ts-expect-error
    export const wrong: number = lqf.parse('')`,
  )

  const command = (name, args) =>
    run(app, join(app, 'node_modules/.bin', name), args.split(' '), { HOME: app })
  fs.writeFileSync(join(app, 's.json'), '{"properties": {"port": {"type": "number"}}}')
  command('cfg', 'convert a.nt --schema s.json -o a.toml')
  expect(command('cfg', 'convert a.toml --to yaml')).toBe('port: 80\n')
  const message = (body) =>
    `Content-Length: ${JSON.stringify(body).length}\r\n\r\n${JSON.stringify(body)}`
  const textDocument = {
    uri: pathToFileURL(join(app, 'b.nt')).href,
    languageId: 'nestedtext',
    version: 1,
    text: '#:schema s.json\nport: x',
  }
  fs.writeFileSync(
    join(app, 'talk'),
    message({ id: 1, method: 'initialize', params: { capabilities: {} } }) +
      message({ method: 'textDocument/didOpen', params: { textDocument } }),
  )
  // Its input stays open until it has answered.
  const talk =
    '(cat talk; for i in $(seq 300); do grep -qs publishDiag heard || sleep 0.2; done) | node_modules/.bin/cfg lsp > heard; cat heard'
  expect(run(app, 'sh', ['-c', talk])).toContain('port: expected a number')
  expect(command('onefig', 'test')).toMatch(/onefig works/)
}

describeWith('CFG_INSTALL_TESTS', 'the packages, installed with npm', () => {
  let packed = ''
  const tarball = (name) => join(packed, `cfg-${name}-${manifestOf(name).version}.tgz`)

  /** An application that depends on `names`. The tarballs stand in for the registry's `@cfg`. */
  function install(...names) {
    const specs = (list) =>
      Object.fromEntries(list.map((name) => [`@cfg/${name}`, `file:${tarball(name)}`]))
    const app = scratch({
      'package.json': JSON.stringify({ dependencies: specs(names), overrides: specs(PUBLIC) }),
    })
    run(app, 'npm', ['install', ...NPM_FLAGS])
    return app
  }

  beforeAll(() => {
    packed = fs.mkdtempSync(join(tmpdir(), 'cfg-packed-'))
    for (const name of PUBLIC)
      run(join(ROOT, 'packages', name), tool('pnpm'), ['pack', '--pack-destination', packed])
  })
  afterAll(() => fs.rmSync(packed, { recursive: true }))

  test.for(PUBLIC)('%s is fit to publish', (name) => {
    const files = run(packed, 'tar', ['tzf', tarball(name)])
      .trim()
      .split('\n')
    const others = files.filter((file) => !file.startsWith('package/dist/'))
    expect(others.sort()).toEqual(['package/LICENSE', 'package/README.md', 'package/package.json'])
    expect(manifestOf(name).sideEffects).toBe(false)
    run(packed, tool('publint', 'packages/e2e'), ['run', tarball(name), '--strict'])
    run(packed, tool('attw', 'packages/e2e'), [tarball(name), '--no-definitely-typed'])
  })

  test('NestedText and core unpack to less than yaml', () => {
    const sizeOf = (folder) =>
      fs
        .readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter(
          (entry) =>
            entry.isFile() && !entry.parentPath.slice(folder.length).includes('node_modules'),
        )
        .reduce((sum, { parentPath, name }) => sum + fs.statSync(join(parentPath, name)).size, 0)
    const yaml = fs.realpathSync(join(ROOT, 'packages/bench/node_modules/yaml'))
    expect(sizeOf(join(install('nestedtext'), 'node_modules/@cfg'))).toBeLessThan(sizeOf(yaml))
  })

  const installedIn = (app) =>
    Object.keys(JSON.parse(fs.readFileSync(join(app, 'package-lock.json'), 'utf8')).packages)
      .filter(Boolean)
      .map((path) => path.replace('node_modules/', ''))
      .sort()

  test('the loader with one format installs no other', () => {
    const app = install('config', 'yaml')
    expect(installedIn(app)).toEqual(['@cfg/config', '@cfg/core', '@cfg/yaml'])
    fs.writeFileSync(join(app, 'a.yaml'), 'a: 1 # c\n')
    const program = `import { editFile, loadFileSync } from '@cfg/config'
      import * as yaml from '@cfg/yaml'
      export const done = editFile('a.yaml', (doc) => doc.set(['a'], 2), { formats: [yaml] })
        .then(() => console.log(loadFileSync('a.yaml', { formats: [yaml] })))`
    expect(node(app, 'module', program)).toBe('{ a: 2 }\n')
    checkTypes(app, program)
  })

  test('the command edits a chart that Helm then renders, and installs no ajv', () => {
    const app = install('cli')
    expect(installedIn(app).filter((name) => /ajv/.test(name))).toEqual([])
    const values = '# The image.\nimage:\n  tag: "1.9" # pinned\n  old: [ a ]\ndebug: true\n'
    const chart = scratch({
      'Chart.yaml': 'apiVersion: v2\nname: a\nversion: 1.0.0\n',
      'values.yaml': values,
      'templates/a.yaml': 'data: {{ toJson .Values }}\n',
    })
    for (const args of ['set image.tag 1.10', 'rename image.old args', 'delete debug']) {
      const [command, ...rest] = args.split(' ')
      run(chart, join(app, 'node_modules/.bin/cfg'), [command, 'values.yaml', ...rest])
    }
    expect(fs.readFileSync(join(chart, 'values.yaml'), 'utf8')).toBe(
      '# The image.\nimage:\n  tag: "1.10" # pinned\n  args: [ a ]\n',
    )
    expect(run(chart, `${process.env.YAML_READERS}/helm`, ['template', '.'])).toContain(
      'data: {"image":{"args":["a"],"tag":"1.10"}}',
    )
  })

  test.for([...FORMATS, 'yaml', 'toml', 'json'])(
    '%s alone works from ESM, CommonJS and TypeScript',
    (name) => {
      const app = install(name)
      const extras =
        name === 'onefig' ? ['@cfg/json', '@cfg/toml', '@cfg/yaml', 'commander', 'diff'] : []
      expect(installedIn(app)).toEqual(['@cfg/core', `@cfg/${name}`, ...extras].sort())

      const output = node(
        app,
        'module',
        `import { createRequire } from 'node:module'
      import * as esm from '@cfg/${name}'
      const cjs = createRequire(process.cwd() + '/')('@cfg/${name}')
      const data = ${name === 'mico' ? "{ a: 'b' }" : "{ a: { b: 'c' } }"}
      const same = JSON.stringify(esm.parse(cjs.stringify(data))) === JSON.stringify(data)
      try { cjs.parse('long', { maxSize: 1 }) } catch (error) {
        console.log(same, cjs.CfgError !== esm.CfgError, error instanceof esm.CfgError)
      }`,
      )
      expect(output).toBe('true true true\n')
      checkTypes(
        app,
        `import { type CfgDocument, type ${FORMATS.includes(name) ? 'Data' : 'Value as Data'}, parse, parseDocument } from '@cfg/${name}'
      export const data: [Data, CfgDocument] = [parse(''), parseDocument('')]
      // @ts-expect-error
      export const wrong: number = parse('')`,
      )
    },
  )

  test('the umbrella and both commands work', () => {
    checkEverything(install('all', 'cli'), '@cfg/all')
  })

  test("the bundlers' plugin works from ESM, CommonJS and TypeScript", () => {
    const app = install('unplugin')
    fs.writeFileSync(join(app, 'a.nt'), '#:schema s.json\nport: 80\n')
    fs.writeFileSync(join(app, 'b.nt'), '#:schema s.json\nport: x\n')
    fs.writeFileSync(join(app, 's.json'), '{"properties": {"port": {"type": "number"}}}')
    const body = `const options = { bundle: true, write: false, logLevel: 'silent', plugins: [cfg()] }
      import(${JSON.stringify(pathToFileURL(join(ROOT, 'node_modules/esbuild/lib/main.js')))}).then(async ({ build }) => {
        console.log((await build({ ...options, entryPoints: ['a.nt'] })).outputFiles[0].text)
        await build({ ...options, entryPoints: ['b.nt'] }).catch((error) => console.log(error.message))
      })`
    const expected = /"port": 80.*b\.nt:2:7: port: expected a number.*2 \| port: x/s
    expect(node(app, 'module', `import cfg from '@cfg/unplugin/esbuild'; ${body}`)).toMatch(
      expected,
    )
    expect(node(app, 'commonjs', `const cfg = require('@cfg/unplugin/esbuild'); ${body}`)).toMatch(
      expected,
    )
    checkTypes(
      app,
      `/// <reference types="@cfg/unplugin/client" />
      import cfg from '@cfg/unplugin/vite'
      import config from './a.nt'
      export const used = [cfg({ schema: 's.json' }).name, config.port]
      // @ts-expect-error
      export const wrong: number = config.port`,
    )
  })

  test.for(['default.yaml:2', 'default.nt:3'])(
    'the example service follows its config, from %s',
    async (base) => {
      const app = install('all', 'interop')
      const { version } = JSON.parse(fs.readFileSync(join(ROOT, 'node_modules/zod/package.json')))
      run(app, 'npm', ['install', ...NPM_FLAGS, `zod@${version}`])
      fs.cpSync(join(ROOT, 'packages/all/example'), app, { recursive: true })
      if (base.includes('.nt')) {
        expect(runBuilt('cli', app, ['migrate', 'config/default.yaml']).status).toBe(0)
        const server = join(app, 'server.mjs')
        fs.writeFileSync(
          server,
          fs.readFileSync(server, 'utf8').replaceAll('default.yaml', 'default.nt'),
        )
      }
      fs.writeFileSync(join(app, 'password'), 'hunter2\n')
      const env = { APP_HTTP_PORT: '0', APP_DB_PASSWORD_FILE: 'password' }
      const service = spawn(process.execPath, ['server.mjs'], { cwd: app, env })
      onTestFinished(() => service.kill('SIGKILL'))
      let output = ''
      for (const stream of [service.stdout, service.stderr])
        stream.on('data', (text) => (output += text))
      const prints = (text) => vi.waitFor(() => expect(output).toMatch(text), { timeout: 20_000 })
      const answer = async () => (await fetch(/http:\S+/.exec(output)[0])).text()
      const save = (text) => fs.writeFileSync(join(app, 'config/local.scfg'), text)

      await prints(/Listening on http:\/\/127.0.0.1:\d+\n/)
      expect(output).toMatch(RegExp(`^greeting +"Hello" .*${base}:11$`, 'm'))
      expect(output).toMatch(/^db.maxConnections +2 .*\.env:2:24$/m)
      expect(output).toMatch(/^http.port +0 +APP_HTTP_PORT$/m)
      expect(output).toMatch(/^db.host +"localhost" .*local.scfg:3:10$/m)
      expect(output).toMatch(/^db.password +\*+ +APP_DB_PASSWORD_FILE$/m)
      expect(await answer()).toBe('Hello from localhost\n')

      save('greeting Welcome\n')
      await prints(/Reloaded/)
      expect(await answer()).toBe('Welcome from db.internal\n')
      save('greeting Broken\ndb {\n    host one two\n}\n')
      await prints(/local.scfg:3:14: db.host: expected one value/)
      expect(await answer()).toBe('Welcome from db.internal\n')

      service.kill('SIGTERM')
      expect(await once(service, 'close')).toEqual([0, null])
      expect(output).not.toContain('hunter2')
    },
  )

  test("the README's first command prints its result, and no warning, in a fresh clone", () => {
    const [command] = /^npx .*/m.exec(fs.readFileSync(join(ROOT, 'README.md'), 'utf8'))
    const output = run(scratchClone(), 'sh', ['-c', `exec 2>&1; ${command}`])
    const values = fs.readFileSync(join(ROOT, 'docs/example/values.yaml'), 'utf8')
    expect(output).toContain(values.replace('tag: "1.10"', 'tag: "1.20"'))
    expect(output).not.toMatch(/warn/i)
  }, 900_000)

  test('a git URL gives the umbrella and both commands', () => {
    const app = scratch({ 'package.json': '{}' })
    const { RUNTIMES: runtimes } = process.env
    // The newest npm where there is one, since only that needs the flag.
    const env = runtimes
      ? { PATH: `${runtimes}/node_modules/.bin:${runtimes}/node24/bin:${process.env.PATH}` }
      : {}
    run(
      app,
      'npm',
      ['install', ...NPM_FLAGS, '--allow-git=all', `@cfg/all@git+file://${scratchClone()}`],
      env,
    )
    checkEverything(app, '@cfg/all')
  }, 900_000)
})
