import { anyText, describeLaws, dictOf, numbers, settleTyped, treeOf } from '@cfg/testkit'
import * as functions from '@cfg/toml'
import { syntax } from '@cfg/toml/internal'
import fc from 'fast-check'

const fits = (number) => typeof number !== 'bigint' || BigInt.asIntN(64, number) === number
const value = treeOf(anyText, fc.oneof(anyText, anyText, numbers.filter(fits), fc.boolean()))

describeLaws({
  api: { ...functions, syntax },
  data: dictOf(anyText, value),
  key: anyText,
  value,
  layouts: [{}],
  settle: settleTyped,
  comments: ['#'],
  takesComment: (line) => line !== '',
  eols: ['\n', '\r\n'],
  reindent: (line, odd) => odd + line,
  ownPart: (line) => (line.trim() ? line.replace(/\s*,(?=\s*(#.*)?$)/, '') : ''),
  groupsKeys: true,
  mayRefuse: (reason) =>
    /holds only tables|room for a comment|line of its own|surrogate/.test(reason),
  handwritten: [
    "a.b = 1\nc = 'x'\na.d.e = [\n  1,\n  [2, 3]\n]\n[t]\nk={x=1,y.z=2}\n[u.v]\n[t.s]\nm = 0x1F\n",
    '[[p]]\nn = 1\n[p.q]\nr = 2\n[z]\n[[p]]\n[[p.s]]\nn = 2\n[[p.s]]\n',
  ],
})
