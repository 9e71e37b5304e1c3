import fc from 'fast-check'

const PLAIN = [
  'a',
  'b',
  'name',
  'port',
  'x1',
  '10',
  '2',
  '007',
  'true',
  'null',
  '1.10',
  'two words',
]
const SPECIAL = [
  '',
  '__proto__',
  'constructor',
  'toJSON',
  '$params',
  'conff',
  'merge',
  'import',
  'é',
  '😀',
]
const MARKS = [
  ...' \t\n\r\f"\'\\#:;,.-=>@$[]{}\xa0\u2028\ufeff“',
  '//',
  ': ',
  '- ',
  '>>',
  '</',
  '\\>',
]

/** Text that is awkward in some format: often a plain word, so that keys repeat. */
export const anyText: fc.Arbitrary<string> = fc.oneof(
  fc.constantFrom(...PLAIN),
  fc.constantFrom(...PLAIN, ...SPECIAL),
  fc
    .array(fc.constantFrom(...PLAIN, ...SPECIAL, ...MARKS, ...MARKS), { maxLength: 4 })
    .map((pieces) => pieces.join('')),
)

export const lineText: fc.Arbitrary<string> = anyText.map((text) => text.replace(/[\r\n]/g, ''))

export const trimmedText: fc.Arbitrary<string> = lineText.map((text) => text.trim())

/** Scalars of every type, for any writer to write or refuse. */
export const anyScalar: fc.Arbitrary<unknown> = fc.oneof(
  { arbitrary: anyText, weight: 6 },
  fc.constantFrom(null, true, false, 0, -1, 1.5, 1e-7, 5n, 2n ** 64n),
)

export const numbers: fc.Arbitrary<number | bigint> = fc.oneof(
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(-0, 2 ** 53, 1e21, 7n, 2n ** 53n + 1n, -(10n ** 30n)),
)
