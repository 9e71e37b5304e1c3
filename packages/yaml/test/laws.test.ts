import { anyText, describeLaws, dictOf, numbers, settleTyped, treeOf } from '@cfg/testkit'
import * as functions from '@cfg/yaml'
import { syntax } from '@cfg/yaml/internal'
import fc from 'fast-check'

const value = treeOf(
  anyText,
  fc.oneof(anyText, anyText, numbers, fc.constantFrom(true, false, null)),
)

const BLOCK_HEADER = /[:-] [|>][-+\d]*$/

/** Whether a line is a part of a block scalar, or the line after one. */
function followsBlock(lines, index) {
  const header = lines.findLastIndex((line, at) => at < index && BLOCK_HEADER.test(line))
  if (header < 0) return false
  const depth = lines.find((line, at) => at > header && line).search(/\S/)
  return lines.slice(header + 1, index).every((line) => !line || line.search(/\S/) >= depth)
}

describeLaws({
  api: { ...functions, syntax },
  data: dictOf(anyText, value),
  key: anyText,
  value,
  layouts: [{}, { indent: 4 }],
  settle: settleTyped,
  comments: ['#'],
  takesComment: (line) => /^[ -]*[\w"']+: [\w"']+$/.test(line),
  takesLineAbove: (lines, index) => !followsBlock(lines, index),
  reindent: (line, _odd, margin) => line && margin + line,
  ownPart: (line) =>
    line
      .replace(/^[ -]*- /, (dashes) => ' '.repeat(dashes.length))
      .replace(/\s*,(?=\s*(#.*)?$)/, ''),
  handwritten: [
    'a:\n- x: 1\n  "y": [ p, \'q\' ]\n- - 1\n  - {k: v, l: [1]}\nb:\nc: {}\n',
    "a: [\n  1,\n  'two',\n  {x: 1}\n ]\nb:\n  c\nd: !!str 1\ne:\n  -   f: 1\n      g: 2\n",
  ],
})
