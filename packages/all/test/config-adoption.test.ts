import { execFileSync, spawn } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { inspect } from 'node:util'
import { nestedtext } from '@cfg/all'
import {
  CfgError,
  loadConfig,
  loadConfigSync,
  loadFile,
  loadFileSync,
  watchConfig,
} from '@cfg/all/node'
import { json } from '@cfg/interop/json'
import { fromJsonSchema } from '@cfg/interop/json-schema'
import { toml } from '@cfg/interop/toml'
import { yaml } from '@cfg/interop/yaml'
import { RUN, scratch } from '@cfg/testkit'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import dotenv from 'dotenv'
import fc from 'fast-check'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { readDotenv } from '../../config/src/loader/dotenv'
import { env, failure, places } from './config-helpers'

/** Loads layers in a folder with these files. A name or a `dotenv` is a file of that folder. */
function load(schema, files, layers, options) {
  const folder = scratch(files)
  const inFolder = (layer) => {
    if (typeof layer === 'string') return { file: join(folder, layer), source: layer }
    return layer?.dotenv ? { ...layer, dotenv: join(folder, layer.dotenv) } : layer
  }
  return loadConfigSync({
    schema,
    formats: [yaml, toml, json],
    layers: layers.map(inFolder),
    ...options,
  })
}
const withVars = (schema, vars, options) => load(z.object(schema), {}, [env(vars)], options)
const allOf = (error) => `${error.report()}\n${inspect(error, { depth: 9 })}`

const db = z.object({ db: z.object({ host: z.string(), port: z.number() }) })

describe('other formats', () => {
  test.for([
    ['a.yaml', 'db:\n  host: h\n  port: 1\n'],
    ['a.YML', 'db:\n  host: h\n  port: 1\n'],
    ['a.toml', '[db]\nhost = "h"\nport = 1\n'],
    ['a.json', '{"db": {\n"host": "h",\n"port": 1}}'],
    ['a.jsonc', '{"db": { // c\n"host": "h",\n"port": 1,}}'],
  ])('%s has origins and located errors', async ([name, text]) => {
    const config = load(db, { [name]: text }, [name, false, null, undefined])
    expect([config.value, config.origin(['db', 'port']).location.line]).toEqual([
      { db: { host: 'h', port: 1 } },
      3,
    ])
    const error = failure(() => load(db, { [name]: text.replace('1', '"x"') }, [name]))
    expect([error instanceof CfgError, places(error)]).toEqual([true, [[name, 3, 'db.port']]])
    expect(
      failure(() => load(db, { [name]: text.replace('1', '[') }, [name])).location.line,
    ).toBeGreaterThan(2)
    const file = join(scratch({ [name]: text }), name)
    expect(await loadFile(file, { schema: db, formats: [yaml, toml, json] })).toEqual(config.value)
    expect(failure(() => loadFileSync(file)).hint).toMatch(/import \* as (\w+) from '@cfg\/\1'/)
  })

  test('a JSON Schema converts, names variables and marks secrets', () => {
    const schema = fromJsonSchema({
      properties: { maxIdle: { type: 'integer' }, pin: { writeOnly: true } },
    })
    expect(load(schema, {}, [env({ APP_MAX_IDLE: '2', APP_PIN: 'x' })]).explain()).toMatch(
      /^maxIdle +2 .*\npin +\*+/,
    )
    for (const $ref of ['other.json', 'https://example.org/s'])
      expect(failure(() => fromJsonSchema({ $ref })).code).toBe('schema')
  })
})

describe('what was wrong in silence', () => {
  const tls = z.object({ tls: z.object({ cert: z.string() }).nullable() })
  test.for([
    ['b.nt', 'tls:\n  # cert: x\n', { cert: 'c' }],
    ['b.scfg', 'tls\n', { cert: 'c' }],
    ['b.yaml', 'tls:\n  # cert: x\n', { cert: 'c' }],
    ['b.yaml', 'tls: null\n', null],
  ])('after %s, %j, the section is %j', ([name, text, value]) => {
    expect(
      load(tls, { 'a.nt': 'tls:\n  cert: c', [name]: text }, ['a.nt', name]).value.tls,
    ).toEqual(value)
  })

  test('text that stays text in a union is a warning, until inferTypes decides', () => {
    const schema = z.object({ trustProxy: z.union([z.boolean(), z.string()]), name: z.string() })
    const run = (inferTypes) =>
      load(schema, { 'a.nt': 'name: 1\ntrustProxy: false' }, ['a.nt'], { inferTypes })
    expect(run().warnings).toMatchObject([
      { path: ['trustProxy'], location: { line: 2 }, hint: expect.stringContaining('inferTypes') },
    ])
    expect(run(true)).toMatchObject({ value: { name: '1', trustProxy: false }, warnings: [] })
    expect(run(false)).toMatchObject({ value: { trustProxy: 'false' }, warnings: [] })
  })

  test.for(['K8S_NAMESPACE', 'K8_S_NAMESPACE'])('the key K8S_NAMESPACE is read from %s', (name) => {
    const schema = z.object({ K8S_NAMESPACE: z.string() })
    expect(load(schema, {}, [{ env: '', vars: { [name]: 'n' } }]).value).toEqual({
      K8S_NAMESPACE: 'n',
    })
  })

  test.for([
    { data: Promise.resolve({}) },
    { data: { db: Promise.resolve({}) } },
    Promise.resolve({ data: {} }),
  ])('a promise is refused (%#)', (layer) =>
    expect(failure(() => load(db, {}, [layer])).code).toBe('invalid-argument'),
  )

  test('a misspelt key in a data layer is a warning', () => {
    expect(
      load(db, {}, [{ data: { db: { host: 'h', port: 1, prot: 2 } }, name: 'flags' }]).warnings,
    ).toMatchObject([
      { source: 'flags', reason: 'db.prot: unknown key.', hint: 'Did you mean port?' },
    ])
  })
})

describe('variables', () => {
  test.for([
    [z.boolean(), '1', true],
    [z.boolean(), '0', false],
    [z.union([z.boolean(), z.number()]), '1', 1],
    [z.url().optional(), '', undefined],
    [z.string().min(1).default('d'), '', 'd'],
    [z.string().refine(Boolean).optional(), '', undefined],
    [
      z
        .string()
        .transform((text) => new URL(text))
        .optional(),
      '',
      undefined,
    ],
  ])('value %#', ([x, text, value]) => {
    expect(withVars({ x }, { APP_X: text }).value.x).toEqual(value)
  })

  test('an empty variable gives way to its _FILE twin', () => {
    expect(
      withVars({ x: z.string() }, { APP_X: '', APP_X_FILE: join(scratch({ s: 'v' }), 's') }).value
        .x,
    ).toBe('v')
  })

  test('process.env is a layer of data, and a lone value there is a list of one', () => {
    vi.stubEnv('CFG_PORT', '81')
    onTestFinished(() => vi.unstubAllEnvs())
    const schema = z.strictObject({ CFG_PORT: z.number(), tags: z.array(z.string()) })
    const config = load(schema, {}, [{ data: { tags: 'a' } }, { data: process.env }])
    expect([config.value, config.warnings]).toEqual([{ CFG_PORT: 81, tags: ['a'] }, []])
  })

  test("a platform's name gives way to the schema's", () => {
    const run = (vars) =>
      load(db, {}, [
        {
          ...env({ PORT: '1', PGHOST: 'p', ...vars }),
          names: { PORT: ['db', 'port'], PGHOST: ['db', 'host'] },
        },
      ])
    expect(run({}).origin(['db', 'port'])).toEqual({ source: 'PORT' })
    expect(run({ APP_DB_PORT: '2' }).value).toEqual({ db: { host: 'p', port: 2 } })
  })

  const deep = z.object({
    queues: z.record(z.string(), z.object({ retries: z.number(), token: z.string().optional() })),
    servers: z.array(z.object({ host: z.string(), port: z.number().optional() })),
  })
  const BASE = {
    'a.yaml':
      'queues:\n  bulk-mail: {retries: 1}\nservers:\n  - {host: a, port: 1}\n  - {host: b}\n',
  }

  test('two underscores step into records and lists', () => {
    const appended = Object.fromEntries(
      Array.from({ length: 10 }, (_, at) => [`APP_SERVERS__${at + 2}__HOST`, `h${at}`]),
    )
    const vars = {
      APP_QUEUES__BULK_MAIL__RETRIES: '2',
      APP_QUEUES__NEW_ONE__RETRIES: '3',
      APP_SERVERS__0__PORT: '9',
      ...appended,
    }
    const { value, origin } = load(deep, BASE, [
      'a.yaml',
      env({ ...vars, APP_QUEUES__NEW_ONE__TOKEN_FILE: join(scratch({ s: 't' }), 's') }),
    ])
    expect(value.queues).toEqual({
      'bulk-mail': { retries: 2 },
      new_one: { retries: 3, token: 't' },
    })
    expect(value.servers).toEqual([
      { host: 'a', port: 9 },
      { host: 'b' },
      ...Object.values(appended).map((host) => ({ host })),
    ])
    expect(
      [
        ['servers', 0, 'port'],
        ['servers', 0, 'host'],
        ['servers', 1],
      ].map((path) => origin(path).source),
    ).toEqual(['APP_SERVERS__0__PORT', 'a.yaml', 'a.yaml'])
  })

  test('a gap is an issue, and an unknown step a warning', () => {
    expect(
      failure(() => load(deep, BASE, ['a.yaml', env({ APP_SERVERS__3__HOST: 'x' })])).message,
    ).toBe('APP_SERVERS__3__HOST: servers[3].host: this leaves a gap: the next free index is 2.')
    expect(load(deep, BASE, ['a.yaml', env({ APP_SERVERS__0__HOTS: 'x' })]).warnings).toHaveLength(
      1,
    )
  })

  test.for([
    [{}, '['.repeat(1e6), 'too-deep'],
    [{ maxDepth: 2 }, '[[1]]', 'too-deep'],
    [{ maxSize: 3 }, '[1,2]', 'too-large'],
  ])('with %j, a variable has the limits of a file (%#)', ([limits, text, code]) => {
    const schema = z.object({ x: z.array(z.unknown()) })
    const folder = scratch({ s: text, '.env': `APP_X=${text}` })
    for (const layer of [
      env({ APP_X: text }),
      env({ APP_X_FILE: join(folder, 's') }),
      { env: 'APP', dotenv: join(folder, '.env') },
    ])
      expect(
        failure(() => loadConfigSync({ schema, layers: [{ ...layer, ...limits }] })).code,
      ).toBe(code)
  })

  test('a secret file that is a pipe must have a writer', () => {
    const pipe = join(scratch(), 'pipe')
    execFileSync('mkfifo', [pipe])
    const run = () => withVars({ x: z.string() }, { APP_X_FILE: pipe })
    expect(failure(run).message).toContain('a pipe that nothing writes to')
    spawn('sh', ['-c', 'exec > "$0"; sleep 1.5; echo late', pipe])
    expect(run().value.x).toBe('late')
  })
})

describe('.env', () => {
  const pieces = [
    'A',
    'B_1',
    'a.b-c',
    'export ',
    '=',
    '=',
    ' = ',
    ': ',
    ':',
    '\n',
    '\n',
    '\r\n',
    '\r',
    ' ',
    '\t',
    '#',
    ' # c',
    '"',
    '"',
    "'",
    '`',
    '\\',
    '\\n',
    '\\"',
    'x y',
    '$A',
    'é',
  ]
  const assignment = fc.tuple(
    fc.constantFrom('A=', 'export B=', 'C: ', 'D = ', ''),
    fc.array(fc.constantFrom(...pieces), { maxLength: 6 }),
  )

  test('reads as in the dotenv package', () => {
    const files = fc
      .array(assignment, { maxLength: 5 })
      .map((lines) => lines.map(([head, rest]) => head + rest.join('')).join('\n'))
    const law = fc.property(files, (text) => {
      expect(
        Object.fromEntries([...readDotenv(text)].map(([name, one]) => [name, one.text])),
      ).toEqual({ ...dotenv.parse(text) })
    })
    fc.assert(law, { ...RUN, numRuns: RUN.numRuns * 25 })
  })

  test('has lines, shows no value, and leaves the process alone', () => {
    const layers = [
      { env: 'APP', dotenv: '.env' },
      { env: 'APP', dotenv: 'none', optional: true },
    ]
    const run = (port) =>
      load(
        db,
        { '.env': `# c\nAPP_DB_HOST="h"\nexport APP_DB_PORT=${port}\nAPP_DB_PROT=1` },
        layers,
      )
    expect(run(1).origin(['db', 'port'])).toMatchObject({
      source: expect.stringMatching(/\.env$/),
      location: { line: 3, column: 20 },
    })
    expect(run(1).warnings).toMatchObject([
      { location: { line: 4 }, hint: 'Did you mean APP_DB_PORT?' },
    ])
    expect(allOf(failure(() => run('hunter2')))).toMatch(
      /^(?!.*hunter2).*3 \| export APP_DB_PORT=\*+/s,
    )
    expect(process.env.APP_DB_HOST).toBeUndefined()
    expect(failure(() => load(db, {}, layers.slice(0, 1))).code).toBe('not-found')
  })

  test('is followed by a watcher, as YAML is', async () => {
    const folder = scratch({ 'a.yaml': 'db: {host: a}', '.env': 'APP_DB_PORT=1' })
    const layers = [join(folder, 'a.yaml'), { env: 'APP', dotenv: join(folder, '.env') }]
    const watcher = await watchConfig({ schema: db, formats: [yaml], layers })
    onTestFinished(watcher.close)
    for (const [name, text, value] of [
      ['a.yaml', 'db: {host: b}', { host: 'b', port: 1 }],
      ['.env', 'APP_DB_PORT=2', { host: 'b', port: 2 }],
    ]) {
      fs.writeFileSync(join(folder, name), text)
      await vi.waitFor(() => expect(watcher.current.value.db).toEqual(value), { timeout: 20_000 })
    }
  })
})

describe('secrets', () => {
  const S = 'hunter2-Xq7'
  const shown = (key, schema = z.string(), value = S, options = {}) =>
    load(z.object({ [key]: schema }), {}, [{ data: { [key]: value } }], options).explain()

  test.for(['password', 'apiToken', 'client_secret', 'API_KEY', 'privateKey', 'secretAccessKey'])(
    '%s is one by its name',
    (key) => {
      expect(shown(key)).toContain('********')
      expect(shown(key, z.string().meta({ writeOnly: false }))).toContain(S)
    },
  )

  test.for(['tokenTtl', 'maxTokens', 'tokenizer', 'passwordFile', 'key'])('%s is none', (key) => {
    expect(shown(key)).toContain(S)
  })

  test('so are listed paths, the output of a pipe, and the password of a URL', () => {
    const hidden = z.string().meta({ writeOnly: true })
    expect(shown('a', z.object({ b: z.string() }), { b: S }, { secrets: [['a']] })).not.toContain(S)
    expect(shown('a', z.string().pipe(hidden))).not.toContain(S)
    expect(
      shown(
        'a',
        z
          .string()
          .transform(JSON.parse)
          .pipe(z.object({ b: hidden })),
        `{"b": "${S}"}`,
      ),
    ).not.toContain(S)
    expect(shown('a', z.string(), `postgres://u:${S}@h/db`)).toContain(
      '"postgres://u:********@h/db"',
    )
    expect(shown('a', z.string(), 'https://h:8080/a@b')).toContain('h:8080/a@b')
    expect(
      allOf(
        failure(() => load(z.object({ a: z.number() }), { 'a.nt': `a: pg://u:${S}@h` }, ['a.nt'])),
      ),
    ).not.toContain(S)
  })

  test('a mask goes by place', () => {
    const schema = z.object({ user: z.string(), password: z.string() })
    expect(load(schema, {}, [env({ APP_USER: 'admin', APP_PASSWORD: 'admin' })]).explain()).toMatch(
      /^user +"admin".*\npassword +\*+/,
    )
    const strict = z.object({ mode: z.string() }).refine(() => false, 'production needs TLS')
    expect(failure(() => load(strict, {}, [env({ APP_MODE: 'production' })])).reason).toBe(
      'production needs TLS',
    )
  })

  test.for([
    [z.object({ a: z.string().min(99).meta({ writeOnly: true }) }), `a: ${S}`],
    [z.object({ a: z.string().meta({ writeOnly: true }), b: z.number() }), `{a: ${S}, b: x}`],
    [z.object({ a: z.string().meta({ writeOnly: true }) }), `a ${S}`],
    [z.object({ a: z.string().pipe(z.email().meta({ writeOnly: true })) }), `a: ${S}`],
    [z.object({ a: z.string().meta({ writeOnly: true }).transform(JSON.parse) }), `a: ${S}`],
    [type({ a: type('string.email').configure({ writeOnly: true }) }), `a: ${S}`],
    [fromJsonSchema({ properties: { a: { type: 'integer', writeOnly: true } } }), `a: ${S}`],
  ])('decode and loadFile quote none (%#)', ([schema, text]) => {
    const file = join(scratch({ 'a.nt': text }), 'a.nt')
    for (const work of [
      () => nestedtext.decode(text, schema),
      () => loadFileSync(file, { schema }),
    ])
      expect(allOf(failure(work))).not.toContain('hunter')
  })
})

test.for([
  z.object({
    a: z.string(),
    b: z.object({
      url: z
        .string()
        .transform((text) => new URL(text))
        .optional(),
    }),
  }),
  z.object({
    a: z.string(),
    b: z.object({ url: z.string().refine(async (text) => new URL(text)) }),
  }),
  toStandardJsonSchema(
    v.object({
      a: v.string(),
      b: v.object({
        url: v.pipe(
          v.string(),
          v.transform((text) => new URL(text)),
        ),
      }),
    }),
  ),
])('what a function of the schema throws is placed at its value (%#)', async (schema) => {
  const file = join(scratch({ 'a.nt': 'a: 1\nb:\n  url: nope' }), 'a.nt')
  await expect(loadConfig({ schema, layers: [file] })).rejects.toMatchObject({
    path: ['b', 'url'],
    location: { line: 3, column: 8 },
  })
})

test('each of a thousand slips gets its hint', () => {
  const keys = Array.from({ length: 1000 }, (_, index) => `setting${index}Name`)
  const schema = z.object(Object.fromEntries(keys.map((key) => [key, z.string().optional()])))
  const text = keys.map((key) => `${key.replace('Name', 'Nmae')}: x\n`).join('')
  expect(
    failure(() => load(schema, { 'a.nt': text }, ['a.nt'])).issues.map(({ hint }) => hint),
  ).toEqual(keys.map((key) => `Did you mean ${key}?`))
})
