import * as functions from '@cfg/json'
import { jsoncSyntax, syntax } from '@cfg/json/internal'
import { anyText, describeLaws, dictOf, numbers, settleTyped, treeOf } from '@cfg/testkit'
import fc from 'fast-check'
import { describe } from 'vitest'

const value = treeOf(
  anyText,
  fc.oneof(anyText, anyText, numbers, fc.constantFrom(true, false, null)),
)

const strict = {
  api: { ...functions, syntax },
  data: dictOf(anyText, value),
  key: anyText,
  value,
  layouts: [{}, { indent: '\t' }],
  settle: settleTyped,
  comments: [],
  reindent: (line, odd) => odd + line,
  ownPart: (line) => line.replace(/\s*,(?=\s*(\/\/|$))/g, ''),
  mayRefuse: (reason) => /has no comments/.test(reason),
  handwritten: [
    '{"a":[1,2,{"b":{}}],"c":[]}\n',
    '{\n "a": [1,\n  2],\n "b": { "c": 1, "d": 2 }\n}\n',
  ],
}

const withJsonc = (read) => (input, options) => read(input, { ...options, jsonc: true })

describe('JSON', () => describeLaws(strict))

describe('JSONC', () =>
  describeLaws({
    ...strict,
    api: {
      ...functions,
      parse: withJsonc(functions.parse),
      parseDocument: withJsonc(functions.parseDocument),
      diagnose: withJsonc(functions.diagnose),
      syntax: jsoncSyntax,
    },
    comments: ['//'],
    takesComment: () => true,
    handwritten: [...strict.handwritten, '{\n\t"a": [\n\t\t1,\n\t\t2,\n\t],\n}\n'],
  }))
