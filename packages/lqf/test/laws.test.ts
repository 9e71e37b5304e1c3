import * as functions from '@cfg/lqf'
import { syntax } from '@cfg/lqf/internal'
import { anyText, describeLaws, describeSample, dictOf, numbers, settleTyped } from '@cfg/testkit'
import fc from 'fast-check'

const api = { ...functions, syntax }

const key = fc.constantFrom('a', 'b', 'max_items', 'x-y', '10', '2', 'é', 'true', '__proto__')
const scalar = fc.oneof(
  anyText.map((text) => text.replace(/["\r]/g, '')),
  numbers,
  fc.constantFrom(true, false, null),
)
const array = (item) => fc.oneof(scalar, fc.array(item, { maxLength: 4 }))
const section = dictOf(key, array(array(scalar)))

const profile = {
  api,
  data: dictOf(key, section),
  key,
  value: fc.oneof(array(scalar), section),
  layouts: [{}, { indent: '\t' }],
  settle: settleTyped,
  comments: ['#'],
  takesComment: () => true,
  reindent: (line, odd) => odd + line,
  handwritten: ['>a x>>1 y  >>  [1,2,] > b\nk\n>>\n+2e3\n> a\nz >> [\n1\n, [ ]\n]\n> c\n'],
}
describeLaws(profile)
describeSample(profile)
