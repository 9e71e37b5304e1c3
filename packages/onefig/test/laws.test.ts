import * as functions from '@cfg/onefig'
import { syntax } from '@cfg/onefig/internal'
import {
  anyText,
  describeLaws,
  describeSample,
  dictOf,
  numbers,
  settleTyped,
  treeOf,
} from '@cfg/testkit'
import fc from 'fast-check'

const api = { ...functions, syntax }

const { Raw, Reference } = api

const scalar = fc.oneof(
  anyText,
  numbers,
  fc.boolean(),
  fc.constantFrom(
    new Reference('pkgs.zsh'),
    new Reference(['null']),
    new Reference(['pkgs', 'a b', '1']),
    new Raw("''\n  echo # it\n''"),
    new Raw(''),
  ),
)

const profile = {
  api,
  data: dictOf(anyText, treeOf(anyText, scalar)),
  key: anyText,
  value: treeOf(anyText, scalar, 2),
  layouts: [{}, { indent: 2 }],
  settle: settleTyped,
  comments: ['#', '//'],
  takesComment: (line) => !line.endsWith('\\>'),
  reindent: (line, odd) => odd + line,
  mayRefuse: (reason) => reason.includes('without its table'),
  handwritten: [
    "a.b.c = 1; a.b.d: 'x',\nz: [1 2; 3]\na = {\nb.e = pkgs >> [ x, y.z, 'w' ]\nf = { g = 1, h = 2 }\n}\n",
    'conff nix t: "t.nix"\n@t.x = 0\nt.x = [\n{ k = 1 },\n2,\n];\nvar v\nt$ echo hi\nu.v.w = true\n',
  ],
}
describeLaws(profile)
describeSample(profile, ['editor'])
