import * as functions from '@cfg/scfg'
import { syntax } from '@cfg/scfg/internal'
import {
  asText,
  describeLaws,
  describeSample,
  dictOf,
  gatherRepeats,
  lineText,
  mapValues,
} from '@cfg/testkit'
import fc from 'fast-check'

const api = { ...functions, syntax }

const key = lineText.filter((text) => text !== '$params')
const row = fc.array(lineText, { maxLength: 3 })

function entry(depth) {
  if (!depth) return fc.oneof(lineText, row)
  const block = fc
    .tuple(row, dictOf(key, entry(depth - 1)))
    .map(([params, children]) => new Map([['$params', params], ...children]))
  return fc.oneof(lineText, row, block, fc.array(fc.oneof(row, block), { maxLength: 3 }))
}

function settleDirective(value) {
  return value instanceof Map ? mapValues(value, settleEntry) : value.map(asText)
}

function settleEntry(value, name) {
  if (name === '$params') return value.length ? value.map(asText) : undefined
  if (value instanceof Map) return settleDirective(value)
  if (!Array.isArray(value)) return asText(value)
  const isRepeated = value[0] instanceof Map || Array.isArray(value[0])
  const settled = isRepeated ? gatherRepeats(value.map(settleDirective)) : value.map(asText)
  return Array.isArray(settled) && settled.length === 1 ? settled[0] : settled
}

const profile = {
  api,
  data: dictOf(key, entry(2)),
  key,
  value: entry(1),
  layouts: [{}, { indent: 2 }],
  settle: (data) => mapValues(data, settleEntry),
  loneIsList: true,
  comments: ['#'],
  takesComment: (line) => /( \{|^\s*\})$/.test(line),
  reindent: (line, odd) => odd + line,
  handwritten: [
    `a x\nb   'it'"s" --n="a b" \${HOME}\na y\\ z #1\nc {}\nd p { }\na {\n b\n c 1\n b 2\n}\n`,
  ],
}
describeLaws(profile)
describeSample(profile)
