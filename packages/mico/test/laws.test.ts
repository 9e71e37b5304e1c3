import * as functions from '@cfg/mico'
import { syntax } from '@cfg/mico/internal'
import { asText, describeLaws, describeSample, dictOf, mapValues, trimmedText } from '@cfg/testkit'
import fc from 'fast-check'

const api = { ...functions, syntax }

const key = trimmedText.filter((text) => /^[^:-][^:]*$/.test(text))
const value = fc.oneof(trimmedText, fc.array(trimmedText, { maxLength: 3 }))

const profile = {
  api,
  data: dictOf(key, value),
  key,
  value,
  layouts: [{}, { indent: 2 }],
  settle: (data) =>
    mapValues(data, (held) => (Array.isArray(held) ? held.map(asText) : asText(held))),
  blur: (data) => mapValues(data, (held) => (held.length === 1 ? held[0] : held)),
  loneIsList: true,
  comments: [],
  reindent: (line, odd) => odd + line,
  handwritten: ['a :1\nlist\n-x\n-  y: z\na: 2\n- odd\n- item\nb:\nlist\n- more\nlist: last\n'],
  mayRefuse: (reason) => /item of the list before|other entries|empty key/.test(reason),
}
describeLaws(profile)
describeSample(profile, ['done'])
