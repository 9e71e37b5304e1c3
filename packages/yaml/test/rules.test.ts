import { execFileSync } from 'node:child_process'
import { describeWith, errorOf, placeOf } from '@cfg/testkit'
import { decode, diagnose, parse, parseDocument, stringify, Tagged } from '@cfg/yaml'
import { expect, test } from 'vitest'
import { z } from 'zod'

const LOOKALIKES = [
  ...':8080 80,443 yEs 0X1F 1_000 0o17 0b11 1e3 1:30 2222:22 .Inf ~ nULL y Off'.split(' '),
  ...'2024-01-02 2024-1-2 +1 1. .5 = << 0_ 1,000.5 0x_1'.split(' '),
]

describeWith('PEERS', 'text stays text', (folder) => {
  test("to Ruby's Psych", () => {
    const code = 'puts JSON.generate(YAML.unsafe_load(STDIN.read).map { |one| [one.class, one] })'
    const input = stringify(LOOKALIKES)
    const read = execFileSync(`${folder}/ruby`, ['-ryaml', '-rjson', '-e', code], { input })
    expect(JSON.parse(read)).toEqual(LOOKALIKES.map((text) => ['String', text]))
  })
})

describeWith('PYTHON', 'PyYAML', (python) => {
  const load = (input) =>
    JSON.parse(
      execFileSync(
        python,
        ['-c', 'import json,sys,yaml; json.dump(yaml.safe_load(sys.stdin), sys.stdout)'],
        { input },
      ),
    )

  test('reads our text as text', () => {
    expect(load(stringify(LOOKALIKES))).toEqual(LOOKALIKES)
  })

  test('reads YAML 1.1 as we do', () => {
    const text = '[02:30, 123456e7, 0_, 2222:22, 1e3, 0o644, 0644, 1.5e+3, yes, 1_0, 0x1F, 1:30.5]'
    expect(parse(text, { yamlVersion: '1.1' })).toEqual(load(text))
  })
})

test.for([
  ['b: &b {x: 1}\nc:\n  <<: *b\n  y: 2\n', ['x', 'y']],
  ['b: &b {x: 1}\nc:\n  y: 2\n  <<: *b\n', ['y', 'x']],
  ['b: &b {x: 1}\nc:\n  z: 2\n  <<: *b\n  y: 2\n', ['z', 'x', 'y']],
])('merged keys stand where << does: %j', ([text, keys]) => {
  expect(Object.keys(parse(text).c)).toEqual(keys)
})

test('a whole number may be tagged as a float', () => {
  expect(parse('a: !!float 1')).toEqual({ a: 1 })
})

test.for([
  ['%YAML 1.2\n%YAML 1.2\n---\na: 1\n', '2:1', /directive is given twice/],
  ['a: 1\nb:\u00a02\nc: 3\n', '2:3', /no-break space/],
  ['a: "one\nb: 2\nc: 3\n', '1:4', /not closed/],
  ['a: [1, 2\nb: 3\n', '1:4', /not closed/],
  ['a: *none\n', '1:4', /anchor/],
  ['a:\n\tb: 1\n', '2:1', /tab/i],
])('%j is refused at %s', ([text, place, words]) => {
  const error = errorOf(() => parse(text))
  expect([placeOf(error), placeOf(diagnose(text)[0])]).toEqual([place, place])
  expect(`${error.reason} ${error.hint}`).toMatch(words)
})

test('aliases that nest past maxDepth are refused at their place', () => {
  const text = 'a: &a [[1]]\nb: &b [[*a]]\nc: [[*b]]\n'
  const error = errorOf(() => parse(text, { maxDepth: 6 }))
  expect([error.code, placeOf(error)]).toEqual(['too-deep', '3:6'])
  expect(diagnose(text, { maxDepth: 6 })).toMatchObject([{ code: 'too-deep' }])
})

test("an application's tag is refused by parse, and kept by a document", () => {
  const text = 'a: !Ref b # c\n'
  expect(placeOf(errorOf(() => parse(text)))).toBe('1:4')
  expect(parse(text, { tags: true })).toEqual({ a: new Tagged('!Ref', 'b') })
  const document = parseDocument(text)
  expect(document.get(['a'])).toEqual(new Tagged('!Ref', 'b'))
  expect(`${document.set(['a'], new Tagged('!Sub', 'd'))}`).toBe('a: !Sub d # c\n')
  expect(stringify({ a: new Tagged('!Ref', 'b') })).toBe('a: !Ref b\n')
})

test('set on an ancestor keeps the aliases that fit, and copies the rest', () => {
  const document = parseDocument('a: &a {x: 1}\nb: *a\nc: *a\n')
  document.set([], { a: { x: 2 }, b: { x: 2 }, c: { x: 1 } })
  expect(`${document}`).toBe('a: &a {x: 2}\nb: *a\nc: {x: 1}\n')
})

test('a schema converts a date and an integer', () => {
  const schema = z.object({ day: z.date(), big: z.bigint() })
  expect(decode('day: 2024-01-02\nbig: 5\n', schema)).toEqual({
    day: new Date('2024-01-02'),
    big: 5n,
  })
})

test.for([
  ['a: x', ['a'], 'a: |\n  one\n  two\n'],
  ['a: |\n  x', ['a'], 'a: |\n  one\n  two\n'],
  ['b: x\na: |\n  x', ['b'], 'b: |\n  one\n  two\na: |\n  x'],
])('a block that an edit writes at the end of %j has its line end', ([text, path, wanted]) => {
  expect(`${parseDocument(text).set(path, 'one\ntwo\n')}`).toBe(wanted)
})

const MERGED = 'a: &a\n  k: |\n    t\nb:\n  <<: *a # why\n  z: 1\n'

test('a << with a comment becomes a copy of a block', () => {
  const document = parseDocument(MERGED).set([], { a: { j: 1 }, b: { k: 't\n', z: 1 } })
  expect(`${document}`).toBe('a: &a\n  j: 1\nb:\n  k: | # why\n    t\n  z: 1\n')
})

test('a key that a << no longer brings in keeps its place', () => {
  const document = parseDocument(MERGED).set([], { a: {}, b: { k: 't\n', z: 1 } })
  expect(Object.keys(document.get(['b']))).toEqual(['k', 'z'])
})

test.for([
  [MERGED, '5:7'],
  ['a: &a {k: 1}\nb: *a\nc:\n  <<: [*a]\n', '4:8'],
])('what a << merges must stay a mapping: %j', ([text, place]) => {
  const error = errorOf(() => parseDocument(text).set(['a'], 5))
  expect([placeOf(error), error.reason]).toEqual([place, expect.stringMatching(/stay a mapping/)])
})

test('spaces after an item do not join a block that its copy ends in', () => {
  const document = parseDocument('a: &a\n  k: |\n    t\nb:\n- *a  \n').set(['b', 0, 'z'], 1)
  expect(`${document}`).toBe('a: &a\n  k: |\n    t\nb:\n- k: |  \n    t\n  z: 1\n')
})
