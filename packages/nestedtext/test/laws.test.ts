import * as api from '@cfg/nestedtext'
import { anyText, asText, describeLaws, mapValues, treeOf } from '@cfg/testkit'

const text = anyText.map((value) => value.replaceAll('\r', ''))

function settle(value) {
  if (Array.isArray(value)) return value.map(settle)
  return value instanceof Map ? mapValues(value, settle) : asText(value)
}

describeLaws({
  api,
  extension: '.nt',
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
})
