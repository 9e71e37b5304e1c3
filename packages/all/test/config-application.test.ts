import { chownSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inspect } from 'node:util'
import { formats as seven } from '@cfg/all'
import {
  describeConfig,
  editFile,
  loadConfigSync,
  parsePath,
  sampleConfig,
  watchConfig,
} from '@cfg/all/node'
import * as json from '@cfg/json'
import { describeWith, scratch } from '@cfg/testkit'
import * as toml from '@cfg/toml'
import * as yaml from '@cfg/yaml'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { env, failure, places } from './config-helpers'

const formats = [json, toml, yaml]
const port = z.object({ port: z.number().default(80) })

/** Loads with a scratch folder as home. A layer is a function of that folder's paths. */
function inFolder(files) {
  const folder = scratch(files)
  vi.stubEnv('HOME', join(folder, 'home'))
  vi.stubEnv('XDG_CONFIG_HOME', '')
  onTestFinished(() => void vi.unstubAllEnvs())
  const at = (name) => join(folder, name)
  const load = (schema, ...layers) => loadConfigSync({ schema, formats, layers })
  return {
    at,
    load,
    search: (from = 'home/a/b') => ({ search: 'shop', from: at(from), stopAt: folder }),
  }
}

describe('search', () => {
  test.for([
    ['home/a/b/shop.config.nt', 'port: 1'],
    ['home/a/.shoprc.yml', 'port: 1'],
    ['home/a/.config/shop.toml', 'port = 1'],
    ['home/a/shop.config.jsonc', '{"port": 1,}'],
    ['home/a/package.json', '{"name": "a", "shop": {"port": 1}}'],
  ])('finds %s before one further up', ([name, text]) => {
    const { at, load, search } = inFolder({
      'home/a/b/package.json': '{"name": "shop"}',
      'home/.shoprc.nt': 'port: 2',
      [name]: text,
    })
    const config = load(port, search())
    expect([config.value.port, config.files, config.origin(['port'])]).toMatchObject([
      1,
      [at(name)],
      { source: at(name), location: { line: 1 } },
    ])
  })

  test('ends with the home folder, or with stopAt', () => {
    const { at, load, search } = inFolder({
      'shop.config.nt': 'port: 1',
      'other/a/x': '',
      'home/a/b/x': '',
    })
    expect(load(port, search()).files).toEqual([])
    expect(load(port, search('other/a')).value.port).toBe(1)
    expect(load(port, { ...search('other/a'), stopAt: at('other') }).value.port).toBe(80)
  })

  test('two in one folder are an error that names both', () => {
    const { load, search } = inFolder({
      'home/.shoprc.nt': '',
      'home/package.json': '{"shop": {}}',
    })
    expect(() => load(port, search())).toThrow(/\.shoprc\.nt: .*the key shop in .*package\.json/)
  })

  test('has limits and located errors', () => {
    const { at, load, search } = inFolder({ 'home/package.json': '{\n"shop": {\n"port": "x"}}' })
    expect(places(failure(() => load(port, search())))).toEqual([
      [at('home/package.json'), 3, 'port'],
    ])
    expect(failure(() => load(port, { ...search(), maxSize: 5 })).code).toBe('too-large')
  })

  describeWith('CFG_SYSTEM_TESTS', 'as root', () => {
    test("passes over a stranger's file above the first folder", () => {
      const { at, load, search } = inFolder({
        'home/a/.shoprc.nt': 'port: 1',
        'home/.shoprc.nt': 'port: 2',
      })
      chownSync(at('home/a/.shoprc.nt'), 65534, 65534)
      expect([search(), search('home/a')].map((layer) => load(port, layer).value.port)).toEqual([
        2, 1,
      ])
    })
  })

  test('a watcher sees a nearer file come, break and go', async () => {
    const { at, search } = inFolder({ 'home/.shoprc.nt': 'port: 1', 'home/a/b/package.json': '{}' })
    const seen = []
    const watcher = await watchConfig(
      { schema: port, formats, layers: [search()] },
      {
        onChange: ({ value }, { previous, changed }) =>
          seen.push([previous.value.port, value.port, changed]),
        onError() {},
      },
    )
    onTestFinished(watcher.close)
    const until = (isSo) => vi.waitUntil(isSo, 20_000)
    writeFileSync(at('home/a/shop.config.yaml'), 'port: 2')
    await until(() => seen[0])
    writeFileSync(at('home/a/shop.config.yaml'), 'port: x')
    expect((await until(() => watcher.error)).code).toBe('schema')
    rmSync(at('home/a/shop.config.yaml'))
    await until(() => seen[1])
    expect([seen, watcher.error]).toEqual([
      [
        [1, 2, [['port']]],
        [2, 1, [['port']]],
      ],
      undefined,
    ])
  })
})

test("user reads the user's own file, if there is one", () => {
  const { at, load } = inFolder({
    'home/.config/shop/config.toml': 'port = 1',
    'x/shop/config.nt': 'port: 2',
  })
  expect(load(port, { user: 'shop' }).files).toEqual([at('home/.config/shop/config.toml')])
  expect(load(port, { user: 'other' }).value.port).toBe(80)
  vi.stubEnv('XDG_CONFIG_HOME', at('x'))
  expect(load(port, { user: 'shop' }).value.port).toBe(2)
})

test('at takes a part of a file, with its lines', () => {
  const { at, load } = inFolder({
    'p.toml': '[project]\na = 1\n[tool.shop]\nport = 1\n',
    'd.yaml': 'port: 1\n---\nport: x\n',
  })
  const part = { file: at('p.toml'), at: ['tool', 'shop'] }
  expect(load(port, part).origin(['port']).location.line).toBe(4)
  expect(load(port, { ...part, at: ['tool', 'other'] }).value.port).toBe(80)
  expect(failure(() => load(port.extend({ host: z.string() }), part)).location.line).toBe(3)
  expect(
    failure(() => load(port, { file: at('d.yaml'), documents: true, at: [1] })).location.line,
  ).toBe(3)
  expect(failure(() => load(port, at('d.yaml'))).hint).toMatch(/documents: true.*at: \[0\]/)
})

const schema = z.object({
  name: z.string().describe('The name over the door.\nKeep it short.'),
  level: z.enum(['debug', 'info']).default('info'),
  hosts: z.array(z.string()).default(['a', 'b']),
  proxy: z.string().nullable().default(null),
  db: z
    .object({
      maxConnections: z.int().default(10),
      password: z.string().default('hunter2'),
      url: z.string().default('db://me:hunter2@host'),
    })
    .prefault({})
    .describe('The database.'),
  mail: z.object({ host: z.string(), port: z.number().default(25) }).optional(),
  log: z.object({ file: z.string().optional() }),
  queues: z.record(z.string(), z.number()).optional(),
})
const base = { data: { name: 'a', log: {} } }

test.for([
  [{ 'db.max-connections': '5' }, ['db', 'maxConnections'], 5],
  [{ 'db-max-connections': '5', dbMaxConnections: '5' }, ['db', 'maxConnections'], 5],
  [{ dbMaxConnections: 5, help: true, _: ['x'], level: undefined }, ['db', 'maxConnections'], 5],
  [{ 'queues.bulkMail': '2' }, ['queues', 'bulkMail'], 2],
  [{ hosts: ['x', 'y'] }, ['hosts'], ['x', 'y']],
  [{ hosts: 'x' }, ['hosts'], ['x']],
  [{ name: 5 }, ['name'], '5'],
])('the flags %j', ([flags, path, value]) => {
  const config = loadConfigSync({ schema, layers: [base, { flags }] })
  expect(path.reduce((holder, step) => holder[step], config.value)).toEqual(value)
  expect([config.origin(path), config.warnings]).toEqual([
    { source: `--${Object.keys(flags)[0]}` },
    [],
  ])
})

test('a flag may be nested, and its error names it', () => {
  expect(
    failure(() =>
      loadConfigSync({
        schema,
        layers: [base, { flags: { db: { 'max-connections': 'x', other: 1 } } }],
      }),
    ).message,
  ).toBe('--db.max-connections: db.maxConnections: expected a number.')
})

test('describeConfig names what the loader really reads', () => {
  const names = { DATABASE_URL: ['db', 'url'] }
  const settings = describeConfig({
    schema,
    layers: ['missing.nt', { env: 'APP', names }, { flags: {} }],
  })
  expect(
    settings.map(({ path, type, required, default: preset, secret }) => [
      path.join('.'),
      type,
      required,
      preset,
      secret,
    ]),
  ).toEqual([
    ['name', 'string', true, undefined, false],
    ['level', '"debug" | "info"', false, 'info', false],
    ['hosts', 'string[]', false, ['a', 'b'], false],
    ['proxy', 'string | null', false, null, false],
    ['db.maxConnections', 'integer', false, 10, false],
    ['db.password', 'string', false, undefined, true],
    ['db.url', 'string', false, undefined, true],
    ['mail.host', 'string', false, undefined, false],
    ['mail.port', 'number', false, 25, false],
    ['log.file', 'string', false, undefined, false],
    ['queues', 'object', false, undefined, false],
  ])
  for (const { path, type, variable, flag } of settings) {
    const text = { object: '{}', integer: '1', number: '1' }[type] ?? 'info'
    const sourceWith = (layer) =>
      loadConfigSync({ schema, layers: [base, { data: { mail: { host: 'a' } } }, layer] }).origin(
        path,
      ).source
    expect([
      sourceWith({ ...env({ [variable]: text }), names }),
      sourceWith({ flags: { [flag.slice(2)]: text } }),
    ]).toEqual([variable, flag])
  }
  const clash = z.object({ dbPort: z.number(), db: z.object({ port: z.number() }) })
  expect(
    describeConfig({ schema: clash, layers: [{ env: 'A' }, { flags: {} }] }).map(
      ({ variable, flag }) => [variable, flag],
    ),
  ).toEqual([
    [undefined, '--dbPort'],
    [undefined, '--db.port'],
  ])
})

test.for([
  ['nt', seven.nestedtext],
  ['scfg', seven.scfg],
  ['nf', seven.onefig],
  ['yaml', yaml],
  ['toml', toml],
  ['jsonc', json],
])(
  'a starter file in %s loads as the defaults, and its other lines can be switched on',
  ([end, format]) => {
    const sample = sampleConfig(schema, format)
    const switchedOn = sample.replace(/^(\s*)(#|\/\/) (?!The|Keep)/gm, '$1')
    const { at, load } = inFolder({ [`a.${end}`]: sample, [`on.${end}`]: switchedOn })
    expect(sample).not.toContain('hunter2')
    expect(sample).toMatch(/ The name over the door.\n\s*\S+ Keep it short.\n\s*(#|\/\/) "?name/)
    const config = load(schema, at(`a.${end}`), { data: { name: 'a' } })
    expect(config.value).toEqual(schema.parse(base.data))
    expect(config.origin(['db', 'maxConnections']).source).toBe(at(`a.${end}`))
    expect(load(schema, at(`on.${end}`)).value.mail).toEqual({ host: '', port: 25 })
  },
)

describe('editFile', () => {
  const needs = z.object({
    port: z.number(),
    name: z.string(),
    db: z.object({ a: z.string(), b: z.string() }).optional(),
  })

  test.for([needs, needs.refine(async () => true)])(
    'refuses an edit that adds an issue',
    async (schema) => {
      const { at } = inFolder({ 'a.yaml': '# Mine.\nport: x\n' })
      const edit = (change) => editFile(at('a.yaml'), change, { schema, formats })
      await expect(edit((doc) => doc.set(['port'], 'y'))).rejects.toMatchObject({
        code: 'schema',
        location: { line: 2 },
      })
      await expect(edit((doc) => doc.set(['prot'], 1))).rejects.toThrow(/unknown key/)
      expect(await edit((doc) => doc.set(['db', 'a'], 'z'))).toBe(true)
      expect(await edit(async (doc) => doc.set(['port'], 1))).toBe(true)
      await expect(edit((doc) => doc.delete(['port']))).rejects.toThrow(/port/)
      expect(readFileSync(at('a.yaml'), 'utf8')).toBe('# Mine.\nport: 1\ndb:\n  a: z\n')
    },
  )

  test.for(['nt', 'yaml', 'toml', 'json', 'jsonc', 'scfg', 'nf'])(
    'creates a .%s file',
    async (end) => {
      const { at, load } = inFolder({})
      const [file, options] = [at(`new/a.${end}`), { schema: port, formats, create: true }]
      await expect(editFile(file, (doc) => doc.set(['port'], 'x'), options)).rejects.toThrow(/port/)
      expect(existsSync(file)).toBe(false)
      await editFile(file, (doc) => doc.set(parsePath('port'), 1), options)
      expect(load(port, file).value).toEqual({ port: 1 })
    },
  )
})

test('parsePath reads keys and indexes alone', () => {
  expect(parsePath('a[0]."b.c"')).toEqual(['a', 0, 'b.c'])
  for (const text of ['a[*]', 'a[', ''])
    expect(failure(() => parsePath(text)).code).toBe('invalid-argument')
})

describe('secrets', () => {
  const SECRET = 'Zq7hunter'
  const LINES = {
    nt: [
      'password: @',
      'password:@',
      'db:\n  {password: @}',
      'db:\n  {password: a}@',
      'db:\n  [a]@',
      '@',
    ],
    yaml: ['password: @', '{password: @}', 'password:\n  @', 'password: a\n@'],
    toml: ['password = @', 'password = "@"', 'password = a @'],
    jsonc: ['{"password": @}', '{"password": "@"}'],
    scfg: ['password @', 'password "@'],
    lqf: ['> a\npassword >> @', '> a\npassword >> "@"', '> a\npassword @'],
    nf: ['password = @', 'password = "@"', 'password @'],
    sml: ['a:\n    password: @', 'a:\n    password: "@'],
    keytree: ['password:@', 'password: a\n  @'],
  }
  test.for(Object.entries(LINES))(
    'no mistake of syntax in a .%s file quotes one',
    ([end, lines]) => {
      const { at, load } = inFolder({})
      const texts = [...'!*|>&%`"\'\\{[<$:,?-0', '!!', '!<', '\\u', '0x', '1.', '<<'].flatMap(
        (mark) => [mark + SECRET, `${SECRET} ${mark}${SECRET}`],
      )
      for (const text of lines.flatMap((line) =>
        texts.map((one) => line.replace('@', () => one)),
      )) {
        writeFileSync(at(`a.${end}`), text)
        const error = failure(() => load(z.object({ password: z.never() }), at(`a.${end}`)))
        if (error.code !== 'schema')
          expect.soft(inspect(error, { depth: 9 }) + error.report(), text).not.toContain('q7hunt')
      }
    },
  )

  test('a misspelt path gets a warning, and masks the key that was meant', () => {
    const config = loadConfigSync({
      schema: z.object({ licence: z.string() }),
      layers: [{ data: { licence: SECRET } }],
      secrets: [['license']],
    })
    expect(config.warnings).toMatchObject([
      { hint: expect.stringContaining('Did you mean licence?') },
    ])
    expect(config.explain()).not.toContain(SECRET)
    expect(inspect(config)).toBe(config.explain())
  })
})

test('a variable that names a key of a default changes that entry alone', () => {
  const schema = z.object({
    f: z.record(z.string(), z.boolean()).default({ a: true, newCheckout: false }),
  })
  const load = (vars) => loadConfigSync({ schema, layers: [env(vars)] })
  const config = load({ APP_F__NEW_CHECKOUT: '1' })
  expect([config.value.f, config.origin(['f', 'a'])]).toEqual([
    { a: true, newCheckout: true },
    undefined,
  ])
  expect(load({ APP_F__OTHER_ONE: '1' }).value.f).toEqual({ other_one: true })
  expect(load({ APP_F: '{}', APP_F__A: '0' }).value.f).toEqual({ a: false })
})

test('one schema serves every format, and $schema is passed over', () => {
  const { at, load } = inFolder({
    'a.toml': '"$schema" = "s.json"\nday = 2026-01-31\nbig = 5',
    'a.yaml': '$schema: s.json\nday: 2026-01-31\nbig: 5',
  })
  const typed = z.strictObject({ day: z.date(), big: z.bigint() })
  for (const name of ['a.toml', 'a.yaml'])
    expect(load(typed, at(name)).value).toEqual({ day: new Date('2026-01-31'), big: 5n })
  expect(load(typed.extend({ $schema: z.string() }), at('a.yaml')).value.$schema).toBe('s.json')
})

test("hints name the schema's remedy", () => {
  expect(
    failure(() => loadConfigSync({ schema: z.object({ db: port }), layers: [] })).hint,
  ).toContain('.prefault({})')
  const small = mini.object({ port: mini.number() })
  expect(() => loadConfigSync({ schema: small, layers: [env({})] })).toThrow(
    /zod\/mini.*z\.toJSONSchema/,
  )
  const jsonSchema = mini.toJSONSchema(small, { io: 'input' })
  expect(
    loadConfigSync({ schema: small, jsonSchema, layers: [env({ APP_PORT: '1' })] }).value,
  ).toEqual({ port: 1 })
})

test('a reference in a .env file gets a warning, unless the value is secret', () => {
  const reference = ['$', '{HOST}'].join('')
  const { at, load } = inFolder({ '.env': `APP_PASSWORD=${reference}\nAPP_HOST=${reference}\n` })
  const { value, warnings } = load(z.object({ host: z.string(), password: z.string() }), {
    env: 'APP',
    dotenv: at('.env'),
  })
  expect([value.host, warnings]).toMatchObject([
    reference,
    [{ location: { line: 2 }, reason: expect.stringContaining('nothing is expanded') }],
  ])
})
