import { formats, nestedtext, onefig } from '@cfg/all'
import { errorOf, placeOf, RUN } from '@cfg/testkit'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

const swap = (pattern, replacement) => (line) =>
  pattern.test(line) ? line.replace(pattern, replacement) : undefined
const repeat = (pattern) => (line) => (pattern.test(line) ? `${line}\n${line}` : undefined)
const OUTLINE = [
  swap(/:/, ''),
  swap(/^( +)\w+:/, '$1:'),
  swap(/^ {4}/, '\t'),
  swap(/^ {4}/, '  '),
  swap(/^ /, '  '),
]

/** Ways to spoil a line. The mistake is on the last line that each gives. */
const SPOILERS = {
  sml: [...OUTLINE, swap(/"$/, ''), swap(/"/g, '')],
  keytree: [...OUTLINE, swap(/: +(?=v)/, ':')],
  nestedtext: [
    swap(/(?<=\w):/, ''),
    swap(/- /, '-'),
    swap(/^ {4}/, '\t'),
    repeat(/: v/),
    swap(/^( *)(\w+): v.*/, '$1$2:\n$1  [a, b'),
    swap(/^( *).* v.*/, '$&\n$1  extra: 1'),
  ],
  scfg: [
    swap(/ v/, ' "v'),
    swap(/ \{$/, '{'),
    swap(/ \{$/, ' "x {'),
    swap(/v\d+$/, '$& \\'),
    swap(/^(\s*)\w/, '\xa0$&'),
  ],
  lqf: [
    swap(/ >> /, ' '),
    swap(/>>/, '='),
    swap(/"(v\d+)"/, '$1'),
    swap(/"$/, ''),
    repeat(/>> "/),
    swap(/", "/, '" "'),
    swap(/"\]$/, '"'),
    swap(/^> \w+/, '> !'),
  ],
  onefig: [
    swap(/ = /, ' '),
    swap(/"$/, ''),
    swap(/"v/, '"\\q'),
    swap(/"(v\d+)"/, '?$1'),
    repeat(/= "/),
    swap(/"\]$/, '"'),
    swap(/ = "v\d+"/, ' = 1.2.3'),
  ],
}

function dataFor(name, sizes) {
  let count = 0
  const value = () => `v${count++}${count % 5 ? '' : '0'.repeat(40)}`
  const record = (size, depth) => ({
    host: value(),
    list: Array.from({ length: 2 + size }, value),
    ...(depth && name !== 'lqf'
      ? { inner: record(size - 1, 0), items: [record(0, 0), record(1, 0)] }
      : {}),
    port: value(),
  })
  return Object.fromEntries(sizes.map((size, index) => [`section${index}`, record(size, size % 2)]))
}

describe.for(Object.keys(SPOILERS))('%s', (name) => {
  const { diagnose, parse, stringify } = formats[name]

  test('each planted mistake is reported once, and nothing else is', () => {
    const plants = fc.array(fc.tuple(fc.integer({ min: 3, max: 15 }), fc.nat()), {
      minLength: 1,
      maxLength: 8,
    })
    const sizes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 2, maxLength: 5 })
    const check = fc.property(sizes, plants, fc.constantFrom('\n', '\r\n'), (counts, all, eol) => {
      const lines = stringify(dataFor(name, counts)).split('\n')
      const planted = []
      let at = -3
      for (const [gap, pick] of all) {
        at += gap
        const options = SPOILERS[name].flatMap((spoil) => spoil(lines[at] ?? '') ?? [])
        const spoiled = options[pick % options.length]?.split('\n')
        if (!spoiled) continue
        lines.splice(at, 1, ...spoiled)
        at += spoiled.length - 1
        planted.push(at + 1)
        // The array of a faulty assignment is part of that mistake.
        if (name === 'lqf' && lines[at].endsWith('[')) at = lines.indexOf(']', at)
      }
      const text = lines.join(eol)
      const issues = diagnose(text)
      expect(
        issues.map(({ location }) => location.line).sort((a, b) => a - b),
        `${text}\n${issues.map((one) => one.reason).join('\n')}`,
      ).toEqual(planted)
      if (!planted.length) return
      const { code, location } = errorOf(() => parse(text))
      expect(issues[0]).toMatchObject({ code, location })
    })
    fc.assert(check, RUN)
  })

  test('it stops at 100', () => {
    const lines = stringify(dataFor(name, Array(300).fill(2))).split('\n')
    const text = lines
      .map((line) => (/host/.test(line) ? SPOILERS[name][0](line) : line))
      .join('\n')
    expect(diagnose(text)).toHaveLength(100)
  })
})

test.for(Object.values(formats))(
  '$name reports a limit or an encoding, and does not throw',
  ({ diagnose }) => {
    expect(diagnose('')).toEqual([])
    expect(diagnose('long', { maxSize: 1 })).toMatchObject([{ code: 'too-large' }])
    expect(diagnose(Uint8Array.of(97, 255), { source: 'f' })).toMatchObject([
      { code: 'encoding', source: 'f' },
    ])
  },
)

test.for([
  ['nestedtext', 'a:\n    b: 1\n  c: 2\n    d: 3\ne\n', ['3:1', '5:1']],
  ['nestedtext', '  a: 1\nb: 2\nc: 3\n', ['1:1']],
  ['nestedtext', 'a:\n  >one\n  > two\n  > three\n', ['2:3']],
  ['scfg', 'a {\n\tb 1\nc {\n}\nd "x\n', ['5:3', '1:3']],
  ['scfg', 'a 1\n}\nb 2\n}\n', ['2:1', '4:1']],
  ['lqf', 'a >> 1\nb >> 2\n> s\nc >>\nd >> x\n', ['1:1', '5:1']],
  [
    'onefig',
    'l = [\n  {\n    a = 1\n  {\n    a = 2\n  }\n  {\n    a = 3\n  }\n]\nb = ?\n',
    ['4:3', '11:5'],
  ],
  ['onefig', 'conff json a: "a"\nconff json b: "b"\n', ['1:1', '2:1']],
  ['onefig', 'conff json a: "a"\na {\n}\n', ['2:3']],
])('%s: %j', ([name, text, places]) => {
  expect(formats[name].diagnose(text).map(placeOf)).toEqual(places)
})

test('onefig follows imports', () => {
  const resolve = (source) => ({ source, input: 'a = ?\nb = ?\n' })
  const issues = onefig.diagnose('import "part"\nc = ?\n', { source: 'main', resolve })
  expect(issues.map((issue) => `${issue.source} ${placeOf(issue)}`)).toEqual([
    'part 1:5',
    'part 2:5',
    'main 2:5',
  ])
})

test.for([
  ['nestedtext', 'a: |\n  one\n  two: 2\n\n  three\nb: 1\n', /"> "/],
  ['nestedtext', '- name: a\n  port: 1\n  host: b\n', /dash alone/],
  ['nestedtext', 'a:\n- x\n- y\nb: 1\n', /indented under its key/],
  ['nestedtext', '---\n- a\n- b\n', /no ---/],
  ['nestedtext', 'a: # web\n  b: 1\n', /own line/],
  ['keytree', 'a: |\n    one\n    two\n', /no \|/],
  ['keytree', 'a:\n- x\n- y\n', /Repeat its key/],
  ['keytree', 'a:\n    - name: x\n      port: 1\n      host: y\n', /Repeat its key/],
  ['keytree', '---\na: 1\n', /no ---/],
  ['sml', 't:\n    a: |\n        one\n', /no \|/],
  ['sml', 't:\n    - "x"\n    - "y"\n', /Repeat its key/],
  ['sml', 't:\n    a: null\n', /no null/],
  ['sml', '---\nt:\n', /no ---/],
  ['lqf', '---\n> s\n', /no ---/],
  ['lqf', '> s\na >> ~\n', /Write null/],
  ['lqf', '> s\na >> |\n  one\n  two\n', /no \|/],
  ['onefig', '---\na: 1\n', /no ---/],
  ['onefig', 'a: ~\n', /no ~/],
  ['onefig', 'a:\n  - "x"\n  - "y"\n', /no dashes/],
  ['onefig', 'a: |\n  one two\n  three\n', /no \|/],
])('%s names the habit from YAML in %j, once', ([name, text, hint]) => {
  const { diagnose, decode } = formats[name]
  expect(diagnose(text).map((issue) => issue.hint)).toEqual([expect.stringMatching(hint)])
  expect(errorOf(() => decode(text, z.any())).hint).toMatch(hint)
})

test.for([
  [['nestedtext', 'keytree'], 'port: 80 # web', /own line/],
  [['scfg'], 'port 80 # web', /own line/],
  [['mico'], 'port: 80 # web', /no comments/],
  [['nestedtext', 'keytree', 'mico', 'onefig'], 'port: "80"', /without them: 80/],
  [['nestedtext', 'keytree', 'mico'], 'port: null', /not null as in YAML.*leave the value empty/],
  [['nestedtext', 'keytree', 'mico'], 'port: ~', /not null as in YAML/],
  [['scfg'], 'port ~', /not null as in YAML/],
  [['nestedtext', 'mico'], 'port: |', /no \|/],
  [['scfg', 'mico'], '---', /no ---/],
])('%j name the habit behind %j', ([names, text, hint]) => {
  const schema = z.strictObject({ port: z.number().nullable().optional() })
  for (const name of names)
    expect(errorOf(() => formats[name].decode(text, schema)).hint, name).toMatch(hint)
})

test('an item with one key on its dash gets a hint, and a quoted secret is not repeated', () => {
  expect(
    errorOf(() => nestedtext.decode('- name: a', z.array(z.object({ name: z.string() })))).hint,
  ).toMatch(/dash alone/)
  const pin = z.object({ pin: z.number().meta({ writeOnly: true }) })
  expect(errorOf(() => nestedtext.decode('pin: "1234"', pin)).hint).toMatch(/without them\.$/)
})
