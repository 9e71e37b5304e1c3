import { decode, parse, parseScript } from '@cfg/onefig'
import { errorOf } from '@cfg/testkit'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'

const among = (scripts) => ({
  source: 'main',
  resolve: vi.fn((source) => ({ source, input: scripts[source] })),
})

test('statements come with their places, before or after their table', () => {
  const text =
    'conff json a: "a.json"\na.b = 1\nconff nix a = "~/a.nix"\ninclude "x" as "y"\na $ ls; ls # all'
  expect(parseScript(text, { source: 'main' })).toMatchObject({
    data: { a: { b: 1 } },
    targets: [
      { format: 'json', name: 'a', path: 'a.json', source: 'main', location: { line: 1 } },
      { format: 'nix', name: 'a', path: '~/a.nix', location: { line: 3 } },
    ],
    includes: [{ from: 'x', to: 'y' }],
    commands: [{ name: 'a', command: 'ls; ls # all', location: { line: 5, column: 1 } }],
  })
})

test('tables merge across imports, and each script is read once', () => {
  const options = among({ b: 'import "c" t.b = 2', c: 't = { c = 3 }' })
  expect(parse('import "b" import "c" t.a = 1', options)).toEqual({ t: { a: 1, b: 2, c: 3 } })
  expect(options.resolve).toHaveBeenCalledWith('c', 'b')
})

test.for([
  [{ b: 'x = ' }, 'b:1:5: expected a value.'],
  [{ b: 'import "c"', c: 'import "b"' }, 'c:1:1: import cycle: b -> c -> b.'],
  [{ b: '\nt.port = 2' }, 'b:2:3: duplicate key: port, also in main:1:3.'],
])('an error names the imported script: %j', ([scripts, message]) => {
  expect(errorOf(() => parse('t.port = 1 import "b"', among(scripts))).message).toBe(message)
})

test('a conflict across two scripts shows both lines', () => {
  const report = errorOf(() => parse('a = "here" import "b"', among({ b: 'a = "there"' }))).report()
  expect(report).toMatch(/b:1:1.*"there".*main:1:1.*"here"/s)
})

test('a schema issue in an imported script names that script', () => {
  const schema = z.object({ t: z.object({ a: z.number(), b: z.number() }) })
  const error = errorOf(() => decode('t.a = 1 import "b"', schema, among({ b: 't.b = "x"' })))
  expect(error.message).toMatch(/^b:1:7: t\.b: /)
})
