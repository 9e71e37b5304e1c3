import { execFileSync } from 'node:child_process'
import { CfgError } from '@cfg/core'
import { Numeral } from '@cfg/core/internal-kit'
import { FORMATS } from '@cfg/interop/internal'
import {
  anyText,
  checkLocated,
  describeWith,
  dictOf,
  numbers,
  pathsIn,
  RUN,
  treeOf,
} from '@cfg/testkit'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const PIECES = [
  ...'= << ~ y N no On NULL 1e3 1_000 0o7 0b1 0x1F 1:30 .5 1. +1 .inf .NaN 2001-1-1 2001-12-14'.split(
    ' ',
  ),
  ...'--- ... ? ! & * | % ` _ T 21:59:43 """ \'\'\' Z e'.split(' '),
  ...' \n\n\t\r\0\x07\x1b\x7f\x85\x9f\u2029\ufffe\uffff',
  '\ud83d',
  '\r\n \n',
  'Thank you very much for placing your order.',
  'long '.repeat(250),
]
const text = fc.oneof(
  anyText,
  fc.constantFrom(...PIECES),
  fc
    .array(fc.oneof(anyText, fc.constantFrom(...PIECES), fc.constantFrom(' ', '\n')), {
      maxLength: 5,
    })
    .map((pieces) => pieces.join('')),
)
const scalar = fc.oneof(
  { arbitrary: text, weight: 8 },
  { arbitrary: numbers, weight: 3 },
  fc.constantFrom(null, true, false, 1e-7, Number.NaN, -Infinity, 1e16),
  fc.constantFrom(
    new Numeral(1, '1.00', true),
    new Numeral(-0, '-0.0', true),
    new Numeral(7, '007', false),
  ),
)
const data = fc.oneof(
  treeOf(text, scalar, 2),
  dictOf(text, treeOf(text, scalar, 2)),
  dictOf(text, scalar),
)
const layout = fc.constantFrom({}, {}, { indent: 3 }, { indent: 4 })

const EXAMPLES = [
  'Thank you very much for placing your order.\r\n \nRegards',
  ' \n',
  ' a\nb',
  '=',
  '\x7f',
  '\u2028',
  '\x85',
  1e-7,
  1e21,
  -0,
]
  .flatMap((value) => [value, new Map([['key', value]])])
  .map((value) => [value, {}])

/** Data in a form that tells floats from integers, and that Python can print too. */
function described(value) {
  if (Array.isArray(value)) return ['list', ...value.map(described)]
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([key, child]) => [`.${key}`, described(child)]))
  const number = value instanceof Numeral ? value.value : value
  if (typeof number === 'bigint') return ['int', `${number}`]
  if (typeof number !== 'number') return value
  const isFloat = value.isFloat || !Number.isSafeInteger(number) || Object.is(number, -0)
  if (!isFloat) return ['int', `${number}`]
  return [
    'float',
    Number.isNaN(number) ? 'nan' : Buffer.from(Float64Array.of(number).buffer).toString('hex'),
  ]
}

const READER = `
import json, struct, sys, tomllib, yaml
def described(v):
    if isinstance(v, list): return ['list', *map(described, v)]
    if isinstance(v, dict): return {('.' + k if isinstance(k, str) else repr(k)): described(c) for k, c in v.items()}
    if v is None or isinstance(v, (bool, str)): return v
    if isinstance(v, int): return ['int', str(v)]
    return ['float', 'nan' if v != v else struct.pack('d', v).hex()] if isinstance(v, float) else ['other', repr(v)]
load = {'yaml': yaml.safe_load, 'toml': tomllib.loads, 'json': lambda t: json.loads(t, parse_int=lambda d: -0.0 if d == '-0' else int(d))}[sys.argv[1]]
def read(text):
    try: return described(load(text))
    except Exception as error: return ['refused', str(error)]
json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)`

describe.for(['json', 'yaml', 'toml'])('%s', async (name) => {
  const codec = FORMATS[name]
  const read = (input) => codec.parse(input, { maps: true, exact: true })

  /** The text, or nothing after a refusal that names a path in the data. */
  function tryWrite(value, options) {
    try {
      return codec.stringify(value, options)
    } catch (error) {
      if (!(error instanceof CfgError) || name === 'yaml') throw error
      expect(error.code).toBe('unrepresentable')
      expect(pathsIn(value).map(([path]) => path)).toContainEqual(error.path)
    }
  }

  test('laws 1 and 2: data reads back and can be written again, or is refused with its path', () => {
    const check = ([value, options]) => {
      const written = tryWrite(value, options)
      if (written === undefined) return
      expect(described(read(written))).toEqual(described(value))
      expect(described(read(codec.stringify(read(written), {})))).toEqual(described(value))
    }
    fc.assert(fc.property(fc.tuple(data, layout), check), {
      ...RUN,
      examples: EXAMPLES.map((one) => [one]),
    })
  })

  test('law 7: a damaged document gets a located error, or can be written', () => {
    const noise = fc.constantFrom(
      ...' \t\n"\'\\#:,.-=[]{}&*!|>?%',
      '!!set ',
      '!!omap ',
      '<<: ',
      '*a',
      '&a ',
      '\n---\n',
    )
    const check = (value, changes) => {
      const damaged = changes.reduce((whole, [where, removed, added]) => {
        const at = where % (whole.length + 1)
        return whole.slice(0, at) + added + whole.slice(at + removed)
      }, tryWrite(value, {}) ?? '')
      if (checkLocated((input) => codec.parse(input, {}), damaged)) return
      const plain = codec.parse(damaged, { maps: true })
      const written = tryWrite(plain, {})
      if (written) expect(codec.parse(written, { maps: true })).toEqual(plain)
    }
    fc.assert(
      fc.property(
        data,
        fc.array(fc.tuple(fc.nat(), fc.nat(2), noise), { minLength: 1, maxLength: 3 }),
        check,
      ),
      RUN,
    )
  })

  describeWith('PYTHON', 'Python', (python) => {
    test('reads back what we write', () => {
      const cases = [
        ...EXAMPLES,
        ...fc.sample(fc.tuple(data, layout), {
          seed: RUN.seed,
          numRuns: Math.max(RUN.numRuns, 50_000),
        }),
      ]
        .map(([value, options]) => ({ value, text: tryWrite(value, options) }))
        .filter((one) => one.text !== undefined)
      const input = JSON.stringify(cases.map((one) => one.text))
      const theirs = JSON.parse(
        execFileSync(python, ['-X', 'utf8', '-c', READER, name], { input, maxBuffer: 2 ** 30 }),
      )
      expect(cases.length).toBeGreaterThan(20_000)
      for (const [index, one] of cases.entries())
        expect(theirs[index], one.text).toEqual(described(one.value))
    })
  })
})
