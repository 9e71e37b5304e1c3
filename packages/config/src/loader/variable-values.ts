import { CfgError } from '@cfg/core'
import { type Expectation, type Notation, tooDeep } from '@cfg/core/internal'

export const JSON_HINT = 'Write it as JSON, such as {"name": "a"} or ["a", "b"].'

const AS_JSON: Notation = { traits: {}, collectionHint: () => JSON_HINT, takesBits: true }
const AS_LIST: Notation = { ...AS_JSON, traits: { loneIsList: true } }

/**
 * It checks the depth first, since the engine's own reader has no limit. Integers that a number
 * would round become text, which the schema then converts or refuses.
 */
function parseJson(text: string, depth: number, maxDepth: number): unknown {
  let level = depth
  let isInText = false
  const exact = text.replace(/\\.|["[\]{}]|(?<![\d.eE+-])-?[1-9]\d{15,}(?![\d.eE])/g, (token) => {
    if (token === '"') isInText = !isInText
    if (isInText || /^["\\]/.test(token)) return token
    if (token.length > 1) return Number.isSafeInteger(Number(token)) ? token : `"${token}"`
    level += '[{'.includes(token) ? 1 : -1
    if (level > maxDepth) throw new CfgError(tooDeep(maxDepth))
    return token
  })
  return JSON.parse(exact)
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
  depth: number,
  maxDepth: number,
): { value: unknown; notation: Notation } | undefined {
  const asText = { value: text, notation: AS_JSON }
  if (isForOwnStep(text, expected)) return asText
  const [isList, takesText] = [expected.allows('array'), expected.takesText(text)]
  const opening = text.trimStart()[0]
  if ((opening === '[' && isList) || (opening === '{' && (isList || expected.allows('object')))) {
    try {
      return { value: parseJson(text, depth, maxDepth), notation: AS_JSON }
    } catch (error) {
      if (error instanceof CfgError) throw error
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
