import type { Notation } from '@cfg/core/internal'
import type { Expectation } from './expectation.js'

const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g

export const JSON_HINT = 'Write it as JSON, such as {"name": "a"} or ["a", "b"].'

const AS_JSON: Notation = { traits: {}, collectionHint: () => JSON_HINT }
const AS_LIST: Notation = { ...AS_JSON, traits: { loneIsList: true } }

/** Integers that a number would round become text, which the schema then converts or refuses. */
function parseJson(text: string): unknown {
  const data = JSON.parse(text)
  const exact = text.replace(JSON_TOKEN, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  )
  return exact === text ? data : JSON.parse(exact)
}

/** Whether a user's own step, such as `z.preprocess`, makes what it needs of the text. */
const isForOwnStep = (text: string, expected: Expectation): boolean =>
  expected.shapes.some(
    ({ step, shapes }) => step !== undefined && !shapes.hooks.probe?.(step, text),
  )

/** A variable's text as data, which is converted later. `undefined` if it should be JSON and is not. */
export function readValue(
  text: string,
  expected: Expectation,
): { value: unknown; notation: Notation } | undefined {
  const asText = { value: text, notation: AS_JSON }
  if (isForOwnStep(text, expected)) return asText
  const [isList, takesText] = [expected.allows('array'), expected.takesText(text)]
  const opening = text.trimStart()[0]
  if ((opening === '[' && isList) || (opening === '{' && (isList || expected.allows('object')))) {
    try {
      return { value: parseJson(text), notation: AS_JSON }
    } catch {
      if (takesText) return asText
      if (opening === '[' || expected.allows('object')) return undefined
    }
  }
  if (text === 'null' && expected.allows('null') && expected.allows('object') && !takesText)
    return { value: null, notation: AS_JSON }
  if (!isList || takesText) return asText
  const items = text.split(',').map((item) => item.trim())
  // One item may be meant for another branch of a union.
  return items.length > 1
    ? { value: items, notation: AS_JSON }
    : { value: items[0], notation: AS_LIST }
}
