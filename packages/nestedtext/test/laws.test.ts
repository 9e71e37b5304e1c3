import * as functions from '@cfg/nestedtext'
import { syntax } from '@cfg/nestedtext/internal'
import { anyText, asText, describeLaws, describeSample, mapValues, treeOf } from '@cfg/testkit'

const api = { ...functions, syntax }

const text = anyText.map((value) => value.replaceAll('\r', ''))

function settle(value) {
  if (Array.isArray(value)) return value.map(settle)
  return value instanceof Map ? mapValues(value, settle) : asText(value)
}

const profile = {
  api,
  data: treeOf(text, text),
  key: text,
  value: treeOf(text, text, 2),
  layouts: [{}, { indent: 1 }, { indent: 3, width: 30 }, { width: 80 }],
  settle: (data) => (data === null ? null : settle(data)),
  comments: ['#'],
  reindent: (line) => line,
  handwritten: [
    'a  : x  \nb:\n  -\n       > one\n  - \n    k:\n: c\n: d\n [ x,y , {k :v}]\n',
    '{a: [1, [ ]], b: {}}\n',
  ],
}
describeLaws(profile)
describeSample(profile)
