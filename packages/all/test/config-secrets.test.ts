import { join } from 'node:path'
import { inspect } from 'node:util'
import { scratch } from '@cfg/testkit'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { env, failure, load, places } from './config-helpers.js'

const SECRET = 'hunter2-Xq7'
const secret = (schema = z.string()) => schema.meta({ writeOnly: true })
const fileWith = (text) => join(scratch({ s: text }), 's')
const allOf = (error) =>
  [error.report(), error.stack, inspect(error, { depth: 9 }), JSON.stringify(error)].join('\n')
const db = z.object({ db: z.object({ port: z.number().default(1), password: secret() }) })

describe('secret files', () => {
  const plain = z.object({ key: z.string(), pin: z.number().optional() })

  test.each([
    ['a\n', 'a'],
    ['a\r\n', 'a'],
    ['a\n\n', 'a\n'],
    [' a\nb ', ' a\nb '],
    ['\ufeffa', 'a'],
    ['', ''],
  ])('%j holds %j', (text, key) => {
    expect(load(plain, {}, env({ APP_KEY_FILE: fileWith(text) })).value).toEqual({ key })
  })

  test("the schema's own name comes first", () => {
    const schema = z.object({ key: z.string().optional(), keyFile: z.string() })
    expect(load(schema, {}, env({ APP_KEY_FILE: '/x', APP_KEY: 'k' })).value).toEqual({
      key: 'k',
      keyFile: '/x',
    })
  })

  test.each([
    [
      { APP_DB_PASSWORD: SECRET, APP_DB_PASSWORD_FILE: `/run/${SECRET}` },
      /APP_DB_PASSWORD is set too/,
    ],
    [{ APP_DB_PASSWORD_FILE: SECRET }, /cannot read the file that it names: no such file/],
  ])('%j is one issue', (vars, message) => {
    const error = failure(() => load(db, {}, env(vars)))
    expect(places(error)).toEqual([['APP_DB_PASSWORD_FILE', undefined, 'db.password']])
    expect(error.message).toMatch(message)
    expect(allOf(error)).not.toContain('hunter')
  })

  test('its value is secret whatever the schema says', () => {
    const config = load(
      plain,
      {},
      env({ APP_KEY_FILE: fileWith(SECRET), APP_PIN_FILE: fileWith('12\n') }),
    )
    expect(config.value).toEqual({ key: SECRET, pin: 12 })
    expect(config.explain()).toBe('key  ********  APP_KEY_FILE\npin  ********  APP_PIN_FILE')
  })
})

describe('explain', () => {
  test('has a line for every value', () => {
    const schema = db.extend({
      hosts: z.array(z.string()),
      routes: z.array(z.object({ to: z.string(), weight: z.number().default(1) })),
      note: z.string(),
      wait: z.string().transform(Number).default(5),
    })
    const text = `db:\n  password: ${SECRET}\nroutes:\n  -\n    to: a\nnote:\n  > one\n  > \x1b[2J`
    expect(
      load(schema, { 'a.nt': text }, env({ APP_HOSTS: 'a,b' }))
        .explain()
        .split('\n'),
    ).toEqual([
      'db.port           1                 default',
      'db.password       ********          a.nt:2:13',
      'hosts             ["a", "b"]        APP_HOSTS',
      'routes[0].to      "a"               a.nt:5:9',
      'routes[0].weight  1                 default',
      'note              "one\\n\\u001b[2J"  a.nt:7:3',
      'wait              5                 default',
    ])
  })

  const tokens = z.object({ a: secret() })
  test.each([
    ['nullable', z.object({ a: secret().nullable().optional() }), SECRET],
    ['transformed', z.object({ a: secret().transform((text) => btoa(text)) }), SECRET],
    ['renamed', tokens.transform(({ a }) => ({ header: `Basic ${btoa(a)}` })), SECRET],
    ['in a URL', tokens.transform(({ a }) => ({ a: 1, url: new URL(`pg://u:${a}@h`) })), SECRET],
    ['an object', z.object({ a: secret(z.record(z.string(), z.string())) }), { [SECRET]: SECRET }],
    ['list items', z.object({ a: z.array(secret()) }), [SECRET]],
    ['record values', z.object({ a: z.record(z.string(), secret()) }), { k: SECRET }],
    ['a default', z.object({ a: secret().default(SECRET) }), undefined],
    [
      'in a schema whose metadata fails',
      z.object({
        a: secret(),
        b: z
          .number()
          .meta({ examples: [1n] })
          .optional(),
      }),
      SECRET,
    ],
    ['of ArkType', type({ a: type('string').configure({ writeOnly: true }) }), SECRET],
    [
      'of Valibot',
      toStandardJsonSchema(v.object({ a: v.pipe(v.string(), v.metadata({ writeOnly: true })) })),
      SECRET,
    ],
  ])('masks a secret that is %s', (_, schema, a) => {
    const text = load(schema, {}, { data: { a } }).explain()
    expect(text).toContain('********')
    expect(text).not.toMatch(/hunter|aHVudGVy/)
  })
})

describe('errors', () => {
  test.each([
    ['a.nt', `db:\n  pasword: ${SECRET}`],
    ['a.nt', `db:\n  password ${SECRET}`],
    ['a.nt', `db:\n  password: ${SECRET}\n  password: ${SECRET}`],
    ['a.nt', `db:\n  {password: ${SECRET}, port: x}`],
    ['a.nt', `db:\n  password:\n    - ${SECRET}`],
    ['a.nt', `db: pg://u:${SECRET}@h`],
    ['a.nt', `db:\n  password: ${SECRET}\n  port: ${SECRET}`],
    ['a.nf', `db = { password = "${SECRET}", port = "x" }`],
    ['a.nf', `db = { port = "x", password = "${SECRET}" }`],
    ['a.nf', `db = { port = { password = "${SECRET}" } }`],
    ['a.nf', `db.password = "${SECRET}`],
    ['a.scfg', `db {\n password ${SECRET} more\n}`],
    ['a.scfg', `db {\n password ${SECRET}\n password ${SECRET}\n}`],
    ['a.lqf', `> db\npassword >> ["${SECRET}"]`],
    ['a.keytree', `db:\n    password: ${SECRET}\n    password: ${SECRET}`],
  ])('%s %j shows no secret', (name, text) => {
    const error = failure(() => load(db, { [name]: text }))
    expect([error.source, error.location.line > 0]).toEqual([name, true])
    expect(allOf(error)).not.toContain('hunter')
  })

  test('other values are still shown', () => {
    const error = failure(() => load(db, { 'a.nt': `db:\n  password: ${SECRET}\n  port: eighty` }))
    expect(error.report()).toContain('3 |   port: eighty\n')
  })

  const quoting = (text, context) =>
    context.addIssue({ code: 'custom', message: `${JSON.stringify(text)} is weak` })
  const refusing = [
    ['a message', z.object({ a: z.string().superRefine(quoting) })],
    ["its holder's message", z.object({ a: z.string() }).superRefine(quoting)],
    ['JSON.parse', z.object({ a: z.string().transform((text) => JSON.parse(text)) })],
    ['new URL', z.object({ a: z.string().transform((text) => new URL(text)) })],
    ['ArkType', type({ a: 'string.email' })],
    ['ArkType, twice', type({ a: 'string.email > 50' })],
    ['ArkType, of a union', type({ a: 'number' }).or({ b: 'number' })],
    ['Valibot', toStandardJsonSchema(v.object({ a: v.pipe(v.string(), v.email()) }))],
    ['JSON', z.object({ a: z.record(z.string(), z.string()) })],
  ]
  test.each(refusing)("no variable's value gets out through %s", (_, schema) => {
    for (const text of [SECRET, `{${SECRET}"\n${SECRET}`])
      for (const vars of [{ APP_A: text }, { APP_A_FILE: fileWith(text) }])
        expect(allOf(failure(() => load(schema, {}, env(vars))))).not.toContain('hunter')
  })

  test('a short value is hidden, and the words of the schema stay', () => {
    const message = (a, text) =>
      failure(() => load(z.object({ a }), {}, env({ APP_A: text }))).reason
    expect(message(z.string().superRefine(quoting), 'ab')).toBe('a: "********" is weak')
    expect(message(z.number().positive(), '0')).toMatch(/>0$/)
    expect(message(z.enum(['info', 'warn']), 'in')).toMatch(/"info"\|"warn"/)
  })

  test('a secret that is refused in a file keeps its key, and no hint gives it away', () => {
    const schema = z.object({ a: secret(z.object({ pin: z.number() })) })
    const report = failure(() => load(schema, { 'a.nt': 'a:\n  pin: "731"' })).report()
    expect(report).toContain('pin: ********')
    expect(report).not.toContain('731')
  })
})
