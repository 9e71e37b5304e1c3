import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { editFile, loadConfigSync, loadFile, saveFile } from '@cfg/config'
import { yaml as released } from '@cfg/interop/yaml'
import * as json from '@cfg/json'
import * as nestedtext from '@cfg/nestedtext'
import * as scfg from '@cfg/scfg'
import { Scfg, stringify } from '@cfg/scfg'
import { errorOf, scratch } from '@cfg/testkit'
import * as toml from '@cfg/toml'
import * as yaml from '@cfg/yaml'
import { expect, test } from 'vitest'
import { z } from 'zod'

const formats = [nestedtext, yaml, toml, json]
const fileWith = (name, text) => join(scratch({ [name]: text }), name)

test.for([
  ['a.nt', '# c\nport: 80\n'],
  ['a.yml', 'port: 80 # c\n'],
  ['a.toml', 'port = 80 # c\n'],
  ['tsconfig.json', '{ "port": 80, /* c */ }'],
])('a whole package is a format, for %s', async ([name, text]) => {
  const file = fileWith(name, text)
  const schema = z.object({ port: z.number() })
  await editFile(file, (document) => document.set(['port'], 81), { formats })
  expect(readFileSync(file, 'utf8')).toBe(text.replace('80', '81'))
  expect(loadConfigSync({ schema, formats, layers: [file] }).value).toEqual({ port: 81 })
  await saveFile(file, { port: 82 }, { formats })
  expect(await loadFile(file, { formats, schema })).toEqual({ port: 82 })
})

test("interop's values edit too", async () => {
  const file = fileWith('a.yaml', 'a: 1 # c\nb: 2\n')
  await editFile(file, (document) => document.delete(['b']), { formats: [released] })
  expect(readFileSync(file, 'utf8')).toBe('a: 1 # c\n')
})

test('it knows no format that it is not given', async () => {
  await expect(loadFile(fileWith('a.nt', ''), { formats: [yaml] })).rejects.toMatchObject({
    code: 'unknown-format',
  })
})

test.for([
  ['u.nt', '# c\na: b\n'],
  ['u.toml', 'a = "b"\n'],
])('a document saved as %s is what it stands for', async ([name, expected]) => {
  const file = fileWith(name, '')
  await saveFile(file, nestedtext.parseDocument('# c\na: b\n'), { formats })
  expect(readFileSync(file, 'utf8')).toBe(expected)
})

test('a builder is written as what it stands for', () => {
  const builder = new Scfg()
  builder.add('a').appendParam('b')
  expect(stringify(builder)).toBe('a b\n')
})

test.for(formats)('an instance with nothing to write is refused', (format) => {
  class Private {
    #secret = 1
    read = undefined
    get secret() {
      return this.#secret
    }
  }
  const value = new Private()
  delete value.read
  expect(errorOf(() => format.stringify({ value })).code).toBe('unrepresentable')
})

test("scfg's named directives merge with other layers by their names", () => {
  const folder = scratch({
    'a.scfg': 'user bob {\n\tport 1\n\thost h\n}\nuser al {\n\tport 2\n}\n',
    'b.scfg': 'user bob {\n\tport 5\n}\n',
    'c.nt': 'user:\n    cy:\n        port: 3\n',
  })
  const user = z.strictObject({ port: z.number(), host: z.string().optional() })
  const { value, origin } = loadConfigSync({
    schema: z.object({ user: z.record(z.string(), user) }),
    formats: [scfg, nestedtext],
    layers: [
      ...['a.scfg', 'b.scfg', 'c.nt'].map((name) => join(folder, name)),
      { env: 'A', vars: { A_USER__AL__HOST: 'i' } },
    ],
  })
  expect(value.user).toEqual({
    bob: { port: 5, host: 'h' },
    al: { port: 2, host: 'i' },
    cy: { port: 3 },
  })
  expect(origin(['user', 'al', 'port']).location.line).toBe(6)
  expect(origin(['user', 'bob', 'port']).source).toMatch(/b\.scfg$/)
})
