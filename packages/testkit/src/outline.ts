import fc from 'fast-check'
import { asText, gatherRepeats, mapValues } from './losses.js'
import { dictOf, type Plain, type Profile } from './profile.js'
import { trimmedText } from './text.js'

const key = trimmedText.filter((text) => /^(?!\/\/)[^:]+$/.test(text))

const repeated = (entry: fc.Arbitrary<Plain>): fc.Arbitrary<Plain> =>
  fc.oneof(entry, entry, fc.array(entry, { maxLength: 3 }))

/** What the profiles of SML and KeyTree share. */
export function outlineProfile(
  text: fc.Arbitrary<string>,
  emptyBlock: Plain,
): Omit<Profile, 'api' | 'handwritten'> {
  const block = (depth: number): fc.Arbitrary<Plain> =>
    dictOf(key, repeated(depth ? fc.oneof(text, text, block(depth - 1)) : text))

  function settleEntry(value: Plain): Plain {
    if (Array.isArray(value)) return gatherRepeats(value.map(settleEntry))
    if (!(value instanceof Map)) return asText(value)
    const settled = mapValues(value, settleEntry) as Map<string, Plain>
    return settled.size ? settled : emptyBlock
  }

  return {
    data: dictOf(key, repeated(block(2))),
    key,
    value: repeated(fc.oneof(text, block(1))),
    layouts: [{}, { align: false }],
    settle: (data) => mapValues(data, settleEntry),
    loneIsList: true,
    comments: ['//'],
    reindent: (line, _odd, margin) => margin + line,
  }
}
