import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const PACKAGES = fileURLToPath(new URL('../..', import.meta.url))

/** The floors that each may stand on, with its folders from the lowest up. */
const FLOORS = {
  base: { on: [], folders: ['types', 'errors', 'text', 'read', 'write'] },
  node: { on: ['base'], folders: [''] },
  schema: { on: ['base'], folders: ['shape', 'convert', 'decode'] },
  diagnose: { on: ['base', 'schema'], folders: [''] },
  edit: { on: ['base'], folders: ['parsed', 'splice', 'plan', 'document', 'layout'] },
  families: { on: ['base', 'schema', 'edit'], folders: ['outline', 'brackets'] },
}

function mayImport(from, to) {
  const [[floor, folder = ''], [other, its = '']] = [from.split('/'), to.split('/')]
  const { on = [], folders = [] } = FLOORS[floor] ?? {}
  if (floor !== other) return on.includes(other)
  return folders.includes(its) && folders.indexOf(its) <= folders.indexOf(folder)
}

const sourcesOf = (folder) =>
  readdirSync(join(PACKAGES, folder), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [file, readFileSync(join(PACKAGES, folder, file), 'utf8')])

const importsIn = (text) => [...text.matchAll(/from '([^']+)'/g)].map(([, path]) => path)

test.for([
  ['edit/plan', 'edit/parsed', true],
  ['edit/parsed', 'edit/plan', false],
  ['base/errors', 'base/text', false],
  ['node', 'schema/shape', false],
  ['new', 'base/text', false],
])('%s may import %s: %s', ([from, to, isAllowed]) => {
  expect(mayImport(from, to)).toBe(isAllowed)
})

test('every import runs downward, and only the node floor uses Node', () => {
  const upward = sourcesOf('core/src').flatMap(([file, text]) => {
    const from = dirname(file)
    const isAllowed = (path) =>
      path.startsWith('.') ? mayImport(from, dirname(posix.join(from, path))) : from === 'node'
    return from === '.'
      ? []
      : importsIn(text).flatMap((path) => (isAllowed(path) ? [] : `${file}: ${path}`))
  })
  expect(upward).toEqual([])
})

const namesOf = (door) =>
  [...readFileSync(join(PACKAGES, `core/src/${door}.ts`), 'utf8').matchAll(/\{([^}]*)\}/g)].flatMap(
    ([, names]) => names.replaceAll('type ', '').match(/\w+/g),
  )

test('the guide explains every name of the kit', () => {
  const guide = readFileSync(join(PACKAGES, '../docs/formats.md'), 'utf8')
  const explained = guide.match(/^\| `.*? \|/gm).flatMap((cell) => cell.match(/(?<=`)\w+(?=[`(])/g))
  expect(namesOf('internal-kit').filter((name) => !explained.includes(name))).toEqual([])
})

test.for(['internal-kit', 'internal', 'internal-node'])(
  'every name behind %s has a user',
  (door) => {
    const users = readdirSync(PACKAGES)
      .filter((name) => name !== 'core' && readdirSync(join(PACKAGES, name)).includes('src'))
      .flatMap((name) => sourcesOf(`${name}/src`))
      .flatMap(([, text]) => text.match(RegExp(`\\{[^}]*\\} from '@cfg/core/${door}'`, 'g')) ?? [])
    const used = new Set(users.join().match(/\w+/g))
    expect(namesOf(door).filter((name) => !used.has(name))).toEqual([])
  },
)

test('the format of these tests is made from the kit alone', () => {
  const outside = sourcesOf('core/test/brace').flatMap(([, text]) => importsIn(text))
  expect(new Set(outside.filter((path) => !path.startsWith('./')))).toEqual(
    new Set(['@cfg/core/internal-kit']),
  )
})
